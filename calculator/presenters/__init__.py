"""For each calculator, `present` words a case and its result as an `Answer`."""

from functools import singledispatch
from typing import Any

from calculator.answers.answer import Answer
from calculator.cases.base import Case
from calculator.links import Fields
from calculator.presenters import (
    check_interest,
    check_statement,
    claim,
    compound_interest,
    convert,
    credit_card,
    daily_interest,
    day_count,
    ledger,
    loan_schedule,
    payoff,
)


@singledispatch
def _present(case: Case, result: Any, link: Fields) -> Answer:
    raise NotImplementedError(f"No presenter takes a {type(case).__name__}.")


for _module in (
    check_interest,
    check_statement,
    claim,
    compound_interest,
    convert,
    credit_card,
    daily_interest,
    day_count,
    ledger,
    loan_schedule,
    payoff,
):
    _present.register(_module.present)


def answer_to(case: Case, link: Fields | None = None) -> Answer:
    """Calculates a case and words its result. `link` has the fields of its page, as typed."""
    return _present(case, case.calculate(), link or {})
