"""Figures for guides and explainers, taken from the real calculators.

{% set case = worked("daily-interest", principal="1000", rate="5%", term="30") %}
<a href="{{ case.url }}">{{ case.interest }}</a>
"""

from datetime import date

from calculator.answers.tables import cell_text
from calculator.calculators import CALCULATORS
from calculator.exports.cells import data_rows
from calculator.links import address
from calculator.working.expression import Quantity


class WorkedExample:
    """Gives any of the calculator's results by name, as text."""

    def __init__(self, slug: str, **fields: str) -> None:
        calculator = CALCULATORS[slug]
        form, answer = calculator.run(fields)
        if answer is None:
            raise ValueError(f"The example for {slug} has no answer: {form.messages()}")
        self.answer, self.writer = answer, form.writer
        self.url = address(calculator.path, form.link_fields())

    def __getitem__(self, name: str) -> str:
        result = self.answer.results[name]
        if isinstance(result, str):
            return result
        return (
            self.writer.date(result) if isinstance(result, date) else self.writer.quantity(result)
        )

    @property
    def rows(self) -> list[dict[str, str]]:
        table = data_rows(self.answer)
        if table is None:
            return []
        return [
            {
                column.key: cell_text(cell, column, self.writer)
                for cell, column in zip(row, table.columns, strict=True)
            }
            for row in table.rows
        ]


def gap(first: WorkedExample, second: WorkedExample, name: str = "interest") -> str:
    """How far apart one result of two examples is."""
    one, other = first.answer.results[name], second.answer.results[name]
    if not isinstance(one, Quantity) or not isinstance(other, Quantity):
        raise TypeError(f"{name} is not a figure")
    difference = abs(one.value - other.value)
    return first.writer.quantity(Quantity("", "", difference, one.kind, one.places))
