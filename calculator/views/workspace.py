"""The form and its answer, as the page, the widget and the builder all show them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from calculator.answers import markup
from calculator.answers.answer import Answer
from calculator.answers.paging import StatementPage
from calculator.calculators.base import Calculator
from calculator.calculators.related import onward_links
from calculator.forms.entries import ENTRIES_LEFT_BEHIND
from calculator.keeping import kept_unless_debugging
from calculator.links import Link, address, address_if_it_fits
from calculator.views.submission import Submission

_DOWNLOADS = {"xlsx": "Excel", "csv": "CSV", "json": "JSON"}


class Workspace:
    def __init__(self, calculator: Calculator[Any], submission: Submission, origin: str) -> None:
        self.calculator, self.submission, self.origin = calculator, submission, origin
        self.form = submission.outcome.form
        self.writer = self.form.writer
        self.answer: Answer | None = submission.outcome.answer
        if self.answer:
            self.answer = calculator.offer_other_reading(self.form, self.answer)
        self.handover = self.answer.handover() if self.answer and self.answer.handover else None
        self.fields = self.form.link_fields()
        self.link = address_if_it_fits(calculator.path, self.fields)

    def context(self, action: str) -> dict[str, Any]:
        """What the templates need, for a form that is sent to `action`."""
        return {
            "work": self,
            "calculator": self.calculator,
            "form": self.form,
            "helper": self.form.helper,
            "answer": self.answer,
            "shown": self.answer and ShownAnswer(self, self.answer),
            "handover": self.handover,
            "quiet": self.submission.quiet,
            "action": action,
            "posts": self.form.takes_files,
            "link": self.link,
            "form_tag": _form_tag(self.calculator, action),
        }

    @cached_property
    def address(self) -> str:
        """What the browser's address should be for this form."""
        if self.submission.is_example or not self.fields:
            return self.calculator.path
        if not self.link:
            fields = {**self.fields, "entries": "", ENTRIES_LEFT_BEHIND: "1"}
            return address_if_it_fits(self.calculator.path, fields) or self.calculator.path
        return self.link + "&draft=1" * self.submission.quiet

    def announcement(self) -> str:
        if self.answer is None:
            return "No answer yet."
        return " ".join(f"{label}: {text}." for label, text in self.answer.headline[:3])


@kept_unless_debugging
def _form_tag(calculator: Calculator[Any], action: str) -> SafeString:
    context = {"slug": calculator.slug, "action": action, "posts": calculator.form.takes_files}
    return render_to_string("forms/form_tag.html", context)


@dataclass(frozen=True)
class ShownAnswer:
    """An answer's parts as markup, each made only if a template asks for it."""

    work: Workspace
    answer: Answer

    def headline(self) -> SafeString:
        return markup.headline(self.answer.headline)

    def steps(self) -> SafeString:
        return markup.steps(self.answer.steps, self.work.writer)

    def symbols(self) -> SafeString:
        return markup.symbols(self.answer.steps, self.work.writer)

    def statement(self) -> StatementPage | None:
        view, requested = self.answer.statement, self.work.submission.data.get("page", "")
        return StatementPage(view, self.work.writer, requested) if view else None

    def links(self) -> SafeString:
        return markup.links(self.answer.links())

    @cached_property
    def onward(self) -> SafeString:
        return markup.links(
            onward_links(self.work.calculator, self.work.form, self.answer, self.work.handover)
        )

    def other_forms(self) -> SafeString:
        work = self.work
        fields = work.fields if work.link and not work.submission.is_example else {}
        embed = Link("Embed", address("/embed/", {"calculator": work.calculator.slug, **fields}))
        downloads = [Link(text, f"{work.link}&format={key}") for key, text in _DOWNLOADS.items()]
        return markup.links([*downloads, embed] if work.link else [embed], "button")
