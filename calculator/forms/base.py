"""What every calculator's form does: give its fields one context, and say what they read."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from functools import cached_property
from typing import Any, ClassVar, cast

from crispy_forms.layout import Div, Layout
from django import forms
from django.core.files.uploadedfile import UploadedFile

from calculator import locales
from calculator.forms.fields import AmountField, ChoiceField, DateField, Field, ReadingContext
from calculator.limits import Refusal
from calculator.reading.dates import Order, TypedDate, decide_order, find_date
from calculator.writing import Writer, writer_for

_LINK_ORDER = {name: at for at, name in enumerate(("principal", "rate", "term", "start", "end"))}


class ReadingForm(forms.Form):
    """Its `data` is what was typed in its own fields, less the blanks."""

    layout: ClassVar[Layout]  # The fields that are always in view.
    takes_files: ClassVar[bool] = False
    has_converter: ClassVar[bool] = False
    button_text: ClassVar[str] = "Calculate"
    more_options: ClassVar[tuple[str, ...]] = ()

    def __init__(self, data: Mapping[str, Any], upload: UploadedFile[bytes] | None = None) -> None:
        super().__init__(self.typed_in(data))
        self.notes: list[str] = []
        self.warnings: list[str] = []
        # The locale and the other dates affect how each field is read, so they are settled first.
        locale, order = self.valid_choice("locale"), self.decide_date_order()
        self.context = ReadingContext(locale, self.writer.currency, order, self.notes)
        self.adapt_fields()

    @classmethod
    def typed_in(cls, data: Mapping[str, Any]) -> dict[str, str]:
        fields = cast(dict[str, Field], cls.base_fields)
        return {
            name: field.trim(data[name])
            for name, field in fields.items()
            if name in data and data[name].strip()
        }

    @classmethod
    def parameters(cls) -> set[str]:
        return set(cls.base_fields)

    @classmethod
    def suggestions(cls, today: date) -> dict[str, str]:
        """What the gaps in a draft are filled with."""
        return {}

    def more_options_layout(self) -> Layout:
        return Layout(Div(*self.more_options, css_class="fields"))

    def uses_more_options(self) -> bool:
        return any(
            name in self.errors or (name in self.data and self[name].value() != self[name].initial)
            for name in self.more_options
        )

    def field(self, name: str) -> Field:
        return cast(Field, self.fields[name])

    @classmethod
    def choice_in(cls, typed: Mapping[str, str], name: str, fallback: str = "") -> str:
        """A choice, before the form is read. `fallback` stands in if it is invalid or not asked."""
        field = cls.base_fields.get(name)
        key = field.match(typed.get(name)) if isinstance(field, ChoiceField) else None
        return fallback if key is None else key

    def valid_choice(self, name: str, fallback: str = "") -> str:
        return self.choice_in(self.data, name, fallback)

    @cached_property
    def writer(self) -> Writer:
        currency = self.valid_choice("currency", locales.DEFAULT_CURRENCY)
        return writer_for(self.valid_choice("locale"), currency)

    def set_aside(self) -> set[str]:
        """Fields that the other choices leave unused. They keep their text and are not read."""
        return set()

    def adapt_fields(self) -> None:
        """Fit each field's label, and whether it is required, to the other choices."""
        unused = self.set_aside()
        for name in self.fields:
            field = self.field(name)
            field.context, field.is_set_aside = self.context, name in unused
            if isinstance(field, AmountField):
                field.label = f"{field.label} ({self.writer.symbol})"

    def typed_dates(self) -> list[TypedDate]:
        locale, unused = self.valid_choice("locale"), self.set_aside()
        return [
            found
            for name, text in self.data.items()
            if isinstance(self.fields[name], DateField)
            and name not in unused
            and (found := find_date(text, locale))
        ]

    def decide_date_order(self) -> Order | None:
        return decide_order(self.typed_dates(), self.valid_choice("locale"))

    def clean(self) -> dict[str, Any]:
        """Leaves out what is blank or set aside."""
        self.cleaned_data = {
            name: value for name, value in self.cleaned_data.items() if value is not None
        }
        return self.cleaned_data

    def refuse(self, refusal: Refusal) -> None:
        self.add_error(refusal.field if refusal.field in self.fields else None, refusal.message)

    def messages(self) -> dict[str, list[str]]:
        return {name: [str(each) for each in errors] for name, errors in self.errors.items()}

    def is_only_unfinished(self) -> bool:
        errors = self.errors.as_data().values()
        return all(error.code == "required" for each in errors for error in each)

    def as_read(self) -> dict[str, str]:
        return {name: self.field(name).as_read(value) for name, value in self.cleaned_data.items()}

    def as_text(self) -> dict[str, str]:
        """Every field that was read, written so that it means the same wherever it is sent."""
        texts = {name: self.field(name).as_text(value) for name, value in self.cleaned_data.items()}
        return {name: text for name, text in texts.items() if text}

    def link_fields(self) -> dict[str, str]:
        """The fields of a link to this page: as typed, less defaults, with dates in ISO."""
        fields = {}
        self.is_valid()
        for name in sorted(self.data, key=lambda name: _LINK_ORDER.get(name, len(_LINK_ORDER))):
            field, text, value = self.field(name), self.data[name], self.cleaned_data.get(name)
            if value is not None and isinstance(field, DateField | ChoiceField):
                text = field.as_text(value)
            if text != field.initial and not field.is_set_aside:
                fields[name] = text
        return fields
