"""Tags that put a page together."""

from typing import Any

from django import template
from django.conf import settings
from django.template import Context
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from calculator.answers import markup
from calculator.answers.tables import Table
from calculator.calculators import CALCULATORS, convert
from calculator.calculators.base import Outcome
from calculator.forms import import_summary, layout
from calculator.forms.base import ReadingForm
from calculator.forms.editor import MAX_EDITOR_ROWS
from calculator.forms.entries import EntriesForm
from calculator.interest.conversion import MEASURES
from calculator.keeping import kept_unless_debugging
from calculator.writing import Writer

register = template.Library()


@kept_unless_debugging
def _render_once(template_name: str) -> SafeString:
    context = {"calculators": CALCULATORS.values(), "site_name": settings.SITE_NAME}
    return render_to_string(template_name, context)


@register.simple_tag
def kept(*name_parts: str) -> SafeString:
    """A template that is the same for every visitor, rendered once."""
    return _render_once("".join(name_parts))


@register.simple_tag
def table_markup(table: Table, writer: Writer) -> SafeString:
    return markup.table(table, writer)


@register.simple_tag
def converter_panel(conversion: Outcome | None) -> dict[str, Any]:
    form, answer = conversion or (convert.ConvertForm({}), None)
    return {
        "form": form,
        "answer": answer,
        "is_blank": not conversion,
        "steps": answer and markup.steps(answer.steps, form.writer),
        "field": "rate" if MEASURES[form.valid_choice("to", "percent")].is_rate else "term",
    }


@register.simple_tag(takes_context=True)
def control(context: Context, form: ReadingForm, name: str) -> SafeString:
    return layout.field_markup(form, name, context)


@register.simple_tag(takes_context=True)
def entries_panel(context: Context, form: EntriesForm) -> dict[str, Any]:
    messages = {} if context.get("quiet") else form.messages()
    rows, other_errors = import_summary.shown_rows(form, messages.get("entries", []))
    return {
        "rows": rows,
        "can_add": len(rows) < MAX_EDITOR_ROWS,
        "errors": other_errors,
        "file_errors": messages.get("file", []),
        "review": form.table and import_summary.review(form, form.table),
    }
