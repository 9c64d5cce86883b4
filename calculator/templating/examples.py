"""Figures for guides and explainers, taken from the real calculators.

{% worked "daily-interest" principal="1000" rate="5%" term="30" as case %}
{{ case.interest }}  {{ case.steps }}  <a href="{{ case.url }}">
"""

from datetime import date
from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe

from calculator.answers import markup
from calculator.calculators import CALCULATORS
from calculator.exports.cells import data_rows
from calculator.links import address
from calculator.working.expression import Quantity

register = template.Library()


class _Row(dict[str, str]):
    def __missing__(self, key: str) -> str:
        raise RuntimeError(f"There is no column called {key}")


class Worked:
    """Any result by name. A wrong name raises an error that templates do not turn into a blank."""

    def __init__(self, slug: str, fields: dict[str, str]) -> None:
        calculator = CALCULATORS[slug]
        form, answer = calculator.run(fields)
        if answer is None:
            raise ValueError(f"The example for {slug} has no answer: {form.messages()}")
        self.answer, self.writer = answer, form.writer
        self.url = address(calculator.path, form.link_fields())

    def __getitem__(self, name: str) -> Any:
        if hasattr(self, name):
            return getattr(self, name)
        result = self.result(name)
        return (
            self.writer.date(result) if isinstance(result, date) else self.writer.quantity(result)
        )

    def result(self, name: str) -> Quantity | date:
        if name not in self.answer.results:
            raise RuntimeError(f"There is no result called {name}")
        return self.answer.results[name]

    @property
    def steps(self) -> SafeString:
        return markup.steps(self.answer.steps, self.writer)

    @property
    def rows(self) -> list[_Row]:
        table = data_rows(self.answer)
        if table is None:
            raise RuntimeError("This calculator has no rows")
        return [
            _Row(
                (column.key, mark_safe(markup.cell_text(cell, column, self.writer)))
                for cell, column in zip(row, table.columns, strict=True)
            )
            for row in table.rows
        ]


@register.simple_tag
def worked(slug: str, **fields: str) -> Worked:
    """A template cannot hold a line break in an argument, so | separates entries."""
    return Worked(slug, {name: str(text).replace("|", "\n") for name, text in fields.items()})


@register.simple_tag
def gap(first: Worked, second: Worked, name: str = "interest") -> str:
    """How far apart one result of two examples is."""
    one, other = first.result(name), second.result(name)
    if isinstance(one, date) or isinstance(other, date):
        raise TypeError(f"{name} is a date")
    difference = abs(one.value - other.value)
    return first.writer.quantity(Quantity("", "", difference, one.kind, one.places))
