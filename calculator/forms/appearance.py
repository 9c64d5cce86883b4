"""A widget's theme and accent colour."""

import re

from crispy_forms.layout import Layout

from calculator.forms.base import CaseForm
from calculator.forms.fields import ChoiceField, Field
from calculator.forms.layout import row
from calculator.problems import Refusal
from calculator.reading.characters import quoted

_HEX_COLOUR = re.compile(r"#?([0-9a-f]{3}|[0-9a-f]{6})")


class ColourField(Field):
    picker = "color"

    def read(self, text: str) -> str:
        match = _HEX_COLOUR.fullmatch(text.lower())
        if match is None:
            raise Refusal(f"{quoted(text)} is not a hex colour. Write it like #0b6e4f.")
        return match[1] if len(match[1]) == 6 else "".join(digit * 2 for digit in match[1])


class AppearanceForm(CaseForm):
    theme = ChoiceField(
        "Theme",
        {"auto": "As each reader’s device is set", "light": "Light", "dark": "Dark"},
    )
    accent = ColourField("Accent colour", "Darkened if it would be hard to read")

    layout = Layout(row("theme", "accent"))

    def valid_fields(self) -> dict[str, str]:
        """A widget with a bad colour should still calculate, so what is invalid is dropped."""
        self.is_valid()
        read = self.cleaned_data.items()
        return {name: text for name, text in read if text != self.field(name).initial}
