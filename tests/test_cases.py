"""A case validates itself and calculates with no form. Figures are by hand."""

import ast
from collections import Counter
from dataclasses import FrozenInstanceError, replace
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import calculator
from calculator.calculators import CALCULATORS
from calculator.cases.claim import ClaimCase
from calculator.cases.daily_interest import DailyInterestCase
from calculator.cases.ledger import LedgerCase
from calculator.cases.loan_schedule import LoanScheduleCase
from calculator.cases.validators import OneOf
from calculator.forms.fields import ChoiceField
from calculator.interest.entries import Entry
from calculator.interest.posting import Event
from calculator.problems import Place, Refusal

NEW_YEAR, TEN_PERCENT = date(2025, 1, 1), Decimal("0.1")
# 36,500 at 10% earns 10 a day.
DAILY = DailyInterestCase(principal=36500, rate=TEN_PERCENT, term=30)
LEDGER = LedgerCase(principal=36500, rate=TEN_PERCENT, start=NEW_YEAR, end=date(2025, 1, 21))
LOAN = LoanScheduleCase(principal=1200, rate=0, start=NEW_YEAR, payments=12)


def test_a_case_holds_its_values_in_its_own_types_and_is_frozen():
    assert (DAILY.rate, DAILY.basis.key) == (Fraction(1, 10), "act-365")
    assert type(DAILY.principal) is Fraction
    with pytest.raises(FrozenInstanceError):
        DAILY.rate = 0


def test_a_what_if_is_a_copy():
    assert DAILY.calculate().interest.value == 300
    assert replace(DAILY, basis="act-360", term=36).calculate().interest.value == 365
    assert replace(LOAN, payments=6).calculate().level_payment.value == 200


@pytest.mark.parametrize(
    ("case", "change", "field", "words"),
    [
        (DAILY, {"principal": 0}, "principal", "above zero"),
        (DAILY, {"principal": Decimal("NaN")}, "principal", "not a number"),
        (DAILY, {"rate": None}, "rate", "Enter the rate"),
        (DAILY, {"solve": "rate"}, "interest", "Enter the interest"),
        (DAILY, {"start": NEW_YEAR, "end": date(2025, 6, 1)}, "end", "not the end date"),
        (DAILY, {"currency": "XYZ"}, "currency", "not one of"),
        (LEDGER, {"principal": Decimal("0.005")}, "principal", "2 decimals of USD"),
        (LEDGER, {"principal": Decimal("0.5"), "currency": "JPY"}, "principal", "0 decimals"),
        (LEDGER, {"basis": "months-365"}, "basis", "not one of"),
        (LEDGER, {"round_at": "day"}, "round_at", "daily compounding"),
        (LEDGER, {"series": "us-prime"}, "rate", "replaces the rate"),
        (LEDGER, {"margin": 1}, "margin", "needs a base rate"),
        (LEDGER, {"year_starts": "02-29"}, "year_starts", "every year"),
        (LEDGER, {"tiers": [(5, 0)]}, "tiers", "must start at 0"),
        (LOAN, {"payments": Decimal("1.5")}, "payments", "whole number"),
        (LOAN, {"start": date(1799, 1, 1)}, "start", "1800"),
    ],
)
def test_a_case_that_cannot_stand_is_refused_at_its_field(case, change, field, words):
    with pytest.raises(Refusal, match=words) as refused:
        replace(case, **change)
    assert refused.value.field == field


@pytest.mark.parametrize(
    "change", [{"rate": 0.1}, {"start": "2025-01-01"}, {"end": datetime.now()}]
)
def test_a_value_of_the_wrong_type_is_a_type_error(change):
    with pytest.raises(TypeError):
        replace(LEDGER, **change)


def test_an_entrys_problem_has_its_row():
    debt = Entry(NEW_YEAR, Event.DEBT, Decimal(5), place=Place("Row", 3))
    with pytest.raises(Refusal) as refused:
        replace(LEDGER, entries=[debt])
    assert (refused.value.field, refused.value.row) == ("entries", 3)
    assert str(refused.value).startswith("Row 3: ")


def test_entries_supply_a_ledgers_amount_start_and_rate():
    entries = [
        Entry(NEW_YEAR, Event.RATE, TEN_PERCENT),
        Entry(NEW_YEAR, Event.ADVANCE, Decimal(36500)),
    ]
    case = LedgerCase(end=date(2025, 1, 21), entries=entries)
    assert case.calculate().owed.payoff.value == 36700
    assert [each.field for each in LedgerCase.missing({})] == ["end", "principal", "start", "rate"]


def test_a_law_sets_a_claims_defaults_and_the_visitor_can_change_them():
    debt = {"law": "england-claim", "principal": 36500, "start": NEW_YEAR, "end": date(2025, 1, 11)}
    assert ClaimCase.of(**debt).currency == "GBP"
    assert ClaimCase.of(**debt).calculate().interest.value == 80  # Ten days at 8%.
    assert ClaimCase.of(**debt, counting="both").calculate().interest.value == 88


@pytest.mark.parametrize("slug", CALCULATORS)
def test_a_case_takes_every_choice_that_its_form_offers(slug):
    lists = [
        field
        for field in CALCULATORS[slug].form.base_fields.values()
        if isinstance(field, ChoiceField) and isinstance(field.validator, OneOf)
    ]
    assert lists
    for field in lists:
        assert field.options.keys() <= field.validator.options.keys(), field.label


def test_no_two_classes_share_a_name():
    root = Path(calculator.__file__).parent
    names = Counter(
        node.name.lstrip("_")
        for path in (*root.rglob("*.py"), *(root.parent / "site_config").glob("*.py"))
        for node in ast.parse(path.read_text("utf-8")).body
        if isinstance(node, ast.ClassDef)
    )
    assert len(names) > 100
    assert [name for name, count in names.items() if count > 1] == []
