"""What the site needs to know about a calculator."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Generic, NamedTuple, TypeVar

from calculator.answers.answer import Answer, Note
from calculator.forms.base import CaseForm, Request
from calculator.links import Fields
from calculator.presenters import answer_to
from calculator.problems import Refusal

Form = TypeVar("Form", bound=CaseForm)


class Outcome(NamedTuple):
    """A form and its answer. With no answer, the form holds the reasons."""

    form: CaseForm
    answer: Answer | None


@dataclass(frozen=True, eq=False)
class Calculator(Generic[Form]):
    slug: str
    name: str
    title: str
    summary: str
    document_title: str
    form: type[Form]
    result: type  # The API's dataclass of its results, which /openapi.json describes.
    example: Callable[[date], dict[str, str]]
    widget_height: int  # In pixels, at 560 wide, for a frame that cannot fit itself to its content.
    has_converter: bool = False
    # A button gives the fields to change. By its name, each takes the request's parameters.
    buttons: Mapping[str, Callable[[Request], Fields]] = field(default_factory=dict)
    # These act on a valid form's entries. Given its value and today, each gives every field.
    entry_buttons: Mapping[str, Callable[[Form, str, date], Fields]] = field(default_factory=dict)

    @property
    def path(self) -> str:
        return f"/{self.slug}/"

    def answer(self, form: Form) -> Answer | None:
        """From text to case, result and answer. With none, the form's errors say why."""
        if not form.is_valid():
            return None
        try:
            answer = answer_to(form.case(), form.link_fields())
        except Refusal as refusal:
            form.refuse(refusal)
            return None
        notes = [*map(Note, dict.fromkeys(form.notes)), *form.warnings, *answer.notes]
        return replace(answer, notes=notes)

    def run(self, fields: Request) -> Outcome:
        form = self.form.bind(fields)
        return Outcome(form, self.answer(form))
