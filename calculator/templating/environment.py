"""Jinja2 renders a form in half the time of Django's engine, and a long table in a fifth."""

from functools import cache
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.templatetags.static import static
from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from calculator.answers.tables import cell_text
from calculator.calculators import CALCULATORS, convert
from calculator.calculators.base import Calculator
from calculator.forms.layout import render_form
from calculator.links import Link
from calculator.templating.examples import Worked, gap
from calculator.templating.mathml import as_mathml
from calculator.working.expression import Kind, Quantity, Step, quantities_behind
from calculator.working.printing import figure


def create(**options: Any) -> Environment:
    # A misspelt name must be an error, never a blank where a figure should be.
    environment = Environment(**{**options, "undefined": StrictUndefined})
    environment.globals |= {
        "site_name": settings.SITE_NAME,
        "calculators": CALCULATORS.values(),
        "static": static,
        "cached_include": _include if settings.DEBUG else cache(_include),
        "crispy": render_form,
        "blank_converter": lambda: convert.CALCULATOR.form({}),
        "worked": Worked,
        "gap": gap,
        "Kind": Kind,
    }
    environment.filters |= {
        "cell_text": cell_text,
        "figure": figure,
        "mathml": as_mathml,
        "by_symbol": _by_symbol,
    }
    environment.tests["link"] = lambda value: isinstance(value, Link)
    environment.tests["quantity"] = lambda value: isinstance(value, Quantity)
    return environment


def _by_symbol(working: list[Step]) -> dict[str, Quantity]:
    return {quantity.symbol: quantity for quantity in quantities_behind(working)}


def _include(template_name: str, calculator: Calculator[Any] | None = None) -> Markup:
    """For a template that never varies. It gets no request, so no visitor's figure can be kept."""
    return Markup(render_to_string(template_name, {"calculator": calculator}))
