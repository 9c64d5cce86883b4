import doctest
import os
import subprocess
import sys
from datetime import date
from decimal import Decimal, localcontext
from pathlib import Path

import pytest

from calculator import api


def test_the_documented_examples_hold():
    outcome = doctest.testfile(str(Path(__file__).parents[1] / "docs/python-api.md"), False)
    assert outcome.attempted > 3
    assert not outcome.failed


def test_it_does_not_load_django():
    script = "import sys, calculator.api; sys.exit('django' in sys.modules)"
    environment = {"PATH": os.environ["PATH"]}
    assert subprocess.run([sys.executable, "-c", script], env=environment).returncode == 0


def test_the_callers_decimal_context_does_not_matter():
    with localcontext(prec=3):
        owed = api.payoff(123456, Decimal("0.1"), date(2025, 1, 1), date(2026, 1, 1))
    assert owed.payoff == Decimal("135801.60")


def test_floats_are_refused():
    with pytest.raises(TypeError):
        api.simple_interest(1000, 0.05, days=30)


@pytest.mark.parametrize(
    "arguments",
    [{}, {"days": 0}, {"days": 1, "basis": "act-act"}, {"days": 1, "basis": "x"}, {"days": 10**6}],
)
def test_what_cannot_be_calculated_is_refused(arguments):
    with pytest.raises(api.Refusal):
        api.simple_interest(1000, Decimal("0.05"), **arguments)


def test_two_equal_repeating_payments_are_two_entries():
    """Each stops on its own at payoff, so one goes on to clear the later advance."""
    monthly = (date(2025, 2, 1), "payment", 300, "monthly")
    entries = [monthly, monthly, (date(2025, 3, 15), "advance", 2000)]
    owed = api.payoff(1000, Decimal("0.05"), date(2025, 1, 1), date(2026, 1, 1), entries)
    assert owed.payoff == 0


def test_part_of_a_day_is_reported():
    result = api.simple_interest(36500, Decimal("0.1"), days=Decimal("30.5"))
    assert (result.days, result.interest) == (Decimal("30.5"), 305)
