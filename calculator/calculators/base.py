"""What the site needs to know about a calculator, and running one on some fields."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from typing import Any, Generic, NamedTuple, TypeVar

from django.core.files.uploadedfile import UploadedFile

from calculator.answers.answer import Answer, Note
from calculator.forms.base import ReadingForm
from calculator.forms.common import RateForm
from calculator.limits import Refusal
from calculator.links import Link, address_if_it_fits
from calculator.reading.rates import plain_rate

Form = TypeVar("Form", bound=ReadingForm)

_MAX_ROWS_TO_RUN_TWICE = 2_000


class Outcome(NamedTuple):
    """With no answer, the form holds the reasons."""

    form: ReadingForm
    answer: Answer | None


@dataclass(frozen=True, eq=False)
class Calculator(Generic[Form]):
    slug: str
    name: str
    title: str
    summary: str
    situation: str
    form: type[Form]
    answer: Callable[[Form], Answer]
    example: Callable[[date], dict[str, str]]
    # What an unfinished form is filled in with, given today's date.
    offers: Callable[[date], dict[str, str]] = lambda today: {}
    formula: str = ""
    has_converter: bool = False
    widget_height: int = 640

    @property
    def path(self) -> str:
        return f"/{self.slug}/"

    def run(self, data: Mapping[str, Any], upload: UploadedFile[bytes] | None = None) -> Outcome:
        form = self.form(data, upload)
        if not form.is_valid():
            return Outcome(form, None)
        try:
            answer = self.answer(form)
        except Refusal as refusal:
            form.refuse(refusal)
            return Outcome(form, None)
        remarks = [*_rate_note(form), *map(Note, dict.fromkeys(form.notes))]
        remarks += (Note(text, is_warning=True) for text in form.warnings)
        return Outcome(
            form, replace(answer, notes=[*remarks, *answer.notes]) if remarks else answer
        )

    def offer_other_reading(self, form: Form, answer: Answer) -> Answer:
        """Add to the note on a bare rate what the answer would be if a percentage was meant."""
        if not isinstance(form, RateForm) or not (typed := form.bare_decimal_rate):
            return answer
        rate = typed.value(bare_is_percentage=True)
        url = address_if_it_fits(self.path, {**form.link_fields(), "rate": plain_rate(rate)})
        text = f"If you meant {form.writer.percent(Fraction(rate))}"
        if not answer.statement or len(answer.statement.statement.rows) <= _MAX_ROWS_TO_RUN_TWICE:
            with suppress(Refusal):
                text += f": {self.answer(form.with_rate(Fraction(rate))).headline[0].text}"
        first, *rest = answer.notes
        if url:
            first = first._replace(link=Link(text, url))
        else:
            first = Note(f"{first.text} {text}. For that, add a % sign.")
        return replace(answer, notes=[first, *rest])


def _rate_note(form: ReadingForm) -> list[Note]:
    if not isinstance(form, RateForm) or not form.bare_decimal_rate:
        return []
    rate = form.writer.percent(form.cleaned_data["rate"])
    return [Note(f"{form.data['rate']} was read as {rate} a {form.cleaned_data['rate_per']}.")]
