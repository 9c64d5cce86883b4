"""What the site needs to know about a calculator."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Generic, NamedTuple, TypeVar

from calculator.answers.answer import Answer, Note
from calculator.forms.base import ReadingForm
from calculator.links import Fields
from calculator.problems import Refusal

Form = TypeVar("Form", bound=ReadingForm)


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
    document_title: str
    form: type[Form]
    present: Callable[[Any, Any, Fields], Answer]  # Takes a case, its result and its link.
    example: Callable[[date], dict[str, str]]
    widget_height: int  # In pixels, at 560 wide, for a frame that cannot fit itself to its content.

    @property
    def path(self) -> str:
        return f"/{self.slug}/"

    def answer(self, form: Form) -> Answer | None:
        """Whatever stands in the way of an answer is among the form's errors."""
        if not form.is_valid():
            return None
        try:
            case = form.case()
            answer = self.present(case, case.calculate(), form.link_fields())
        except Refusal as refusal:
            form.refuse(refusal)
            return None
        warnings = (Note(text, is_warning=True, offers=offers) for text, offers in form.warnings)
        notes = [*map(Note, dict.fromkeys(form.notes)), *warnings, *answer.notes]
        return replace(answer, notes=notes)

    def run(self, fields: Mapping[str, Any]) -> Outcome:
        form = self.form(fields)
        return Outcome(form, self.answer(form))
