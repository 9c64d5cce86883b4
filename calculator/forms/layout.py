"""Crispy layout objects for our own template pack, `forms`.

A control's markup hardly varies, so it is rendered once and kept, without the visitor's text.
"""

from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout
from django.template import Context
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from calculator.forms.base import ReadingForm
from calculator.forms.fields import ChoiceField, Field
from calculator.keeping import kept_unless_debugging


def _control(field: Field) -> str:
    controls = {"Select": "select", "RadioSelect": "radios", "Switch": "checkbox"}
    return controls.get(type(field.widget).__name__, "text")


def _field_markup(
    field: Field, name: str, label: str, value: str, errors: tuple[str, ...]
) -> SafeString:
    context: dict[str, Any] = {
        "field": field,
        "name": name,
        "label": label,
        "value": value,
        "errors": errors,
    }
    if isinstance(field, ChoiceField):
        unknown = {value: value} if value and value not in field.options else {}
        context["options"] = [*unknown.items(), *field.options.items()]
    return mark_safe(render_to_string(f"forms/{_control(field)}.html", context).strip())


def field_markup(form: ReadingForm, name: str, context: Context) -> SafeString:
    field, value = form.field(name), (form[name].value() or "")
    has_errors = name in form.errors and not context.get("quiet")
    errors = tuple(form.messages()[name]) if has_errors else ()
    return _field_markup(field, name, str(field.label), value, errors)


class Fields:
    def __init__(self, *names: str, css_class: str = "fields") -> None:
        self.names, self.css_class = names, css_class

    def render(self, form: ReadingForm, context: Context, **kwargs: object) -> SafeString:
        fields = "".join(field_markup(form, name, context) for name in self.names)
        return mark_safe(f'<div class="{self.css_class}">{fields}</div>')


class MoreOptions(Fields):
    """Folded away unless one of its fields is in use."""

    def render(self, form: ReadingForm, context: Context, **kwargs: object) -> SafeString:
        errors = form.errors
        is_open = any(
            name in errors or (form[name].value() or "") != (form.field(name).initial or "")
            for name in self.names
            if name in errors or name in form.data
        )
        return self._markup(form, context, True) if is_open else self._untouched(type(form))

    @kept_unless_debugging
    def _untouched(self, form_class: type[ReadingForm]) -> SafeString:
        return self._markup(form_class({}), Context({"quiet": True}), False)

    def _markup(self, form: ReadingForm, context: Context, is_open: bool) -> SafeString:
        return mark_safe(
            f'<details class="more" id="more-options"{" open" * is_open}>'
            f"<summary>More options</summary>{super().render(form, context)}</details>"
        )


class Partial:
    def __init__(self, template_name: str) -> None:
        self.template_name = template_name

    def render(self, form: ReadingForm, context: Context, **kwargs: object) -> SafeString:
        values = {"form": form, "quiet": context.get("quiet"), "action": context.get("action")}
        return render_to_string(self.template_name, values)


class Submit:
    def __init__(self, text: str = "Calculate") -> None:
        self.text = text

    def render(self, form: ReadingForm, context: Context, **kwargs: object) -> SafeString:
        return mark_safe(f'<button class="primary" data-action="calculate">{self.text}</button>')


class _FixedHelper(FormHelper):
    """Its settings never change, so crispy need not gather them for each request."""

    @kept_unless_debugging
    def get_attributes(self, template_pack: Any = None) -> Any:
        return FormHelper.get_attributes(self, "forms")


def laid_out(*parts: Fields | Partial | Submit) -> FormHelper:
    helper = _FixedHelper()  # type: ignore[no-untyped-call]
    helper.form_tag = False  # The page's one form also holds the answer and its buttons.
    helper.disable_csrf = True
    helper.include_media = False
    helper.layout = Layout(*parts)
    return helper
