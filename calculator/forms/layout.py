"""Laying forms out with crispy. Our template pack is templates/forms/."""

from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Div, Field, Layout, Submit
from crispy_forms.utils import render_crispy_form
from django import forms
from django.utils.safestring import SafeString

from calculator.forms.base import ReadingForm


def calculate_button(text: str = "Calculate") -> Submit:
    return Submit("calculate", text)


def entries_editor() -> Field:
    return Field("entries", template="%s/entries.html")


def more_options(form: forms.Form, *names: str) -> Div:
    """Folded away unless one of its fields is in use."""
    is_open = any(
        name in form.errors or (form[name].value() or "") != (form[name].initial or "")
        for name in names
    )
    return Div(*names, template="%s/layout/more_options.html", open=is_open)


def render_form(
    form: ReadingForm, layout: Layout | None = None, *, show_errors: bool = True, **context: Any
) -> SafeString:
    helper = FormHelper()
    helper.layout = layout or form.layout()
    helper.form_show_errors = show_errors
    return SafeString(render_crispy_form(form, helper, context))
