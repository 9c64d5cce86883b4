"""A rate typed as 0.05 is read as 5%. A page also says what 0.05% would give."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from calculator.answers.answer import Answer, Note
from calculator.calculators.base import Calculator
from calculator.forms.base import CaseForm
from calculator.forms.groups import bare_decimal_rate
from calculator.links import Link, address_if_it_fits
from calculator.presenters import answer_to
from calculator.problems import Refusal
from calculator.reading.rates import plain_rate

_MAX_ROWS_TO_RUN_TWICE = 2_000


def answer_with_other_reading(calculator: Calculator[Any], form: CaseForm) -> Answer | None:
    answer = calculator.answer(form)
    if not answer or not (typed := bare_decimal_rate(form)):
        return answer
    rate = typed.value("percent")
    offer = f"If you meant {form.writer.percent(rate)}"
    if not answer.statement or len(answer.statement.statement.rows) <= _MAX_ROWS_TO_RUN_TWICE:
        with suppress(Refusal):
            change: dict[str, Any] = {"rate": rate}
            other = answer_to(replace(answer.case, **change))
            offer += f": {other.receipt.headline.text}"
    how_it_was_read, *others = answer.notes
    if url := address_if_it_fits(calculator.path, {**form.link_fields(), "rate": plain_rate(rate)}):
        note = Note(how_it_was_read.text, Link(offer, url))
    else:
        note = Note(f"{how_it_was_read.text} {offer}. For that, add a % sign.")
    return replace(answer, notes=[note, *others])
