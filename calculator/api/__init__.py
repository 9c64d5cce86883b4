"""The supported Python interface: every calculator, and the reader of statements.

Arguments are named as the site's fields. Amounts and rates are Decimals or ints, and a rate is a
decimal: Decimal("0.05") is 5%. Whatever cannot be calculated raises `Refusal`, a ValueError.
Nothing here imports Django.
"""

from datetime import date
from fractions import Fraction
from typing import Unpack

from calculator.api import arguments
from calculator.api.arguments import EntryTuples, Exact, Folder, TierPairs
from calculator.api.results import (
    CardCycle,
    ClaimTotals,
    CompoundInterest,
    Conversion,
    CountedDays,
    DailyInterest,
    DatedEntry,
    Interest,
    InterestCheck,
    LoanSchedule,
    Payoff,
    PayoffQuote,
    StatementCheck,
    StatementFile,
)
from calculator.api.translating import (
    AnyDecimalsLedgerCase,
    SimpleInterestCase,
    answered,
    as_entries,
    as_tiers,
    case_of,
    statement_options,
    tables_in,
)
from calculator.cases.check_interest import CheckInterestCase
from calculator.cases.check_statement import CheckStatementCase
from calculator.cases.claim import ClaimCase
from calculator.cases.compound_interest import CompoundInterestCase
from calculator.cases.convert import ConvertCase
from calculator.cases.credit_card import CreditCardCase
from calculator.cases.daily_interest import DailyInterestCase
from calculator.cases.day_count import DayCountCase
from calculator.cases.loan_schedule import LoanScheduleCase
from calculator.cases.payoff import PayoffCase
from calculator.interest import period
from calculator.problems import Refusal
from calculator.reading import statement
from calculator.reading.files import Upload
from calculator.reading.rates import split_words
from calculator.reading.tables.terms import rate_in
from calculator.working.expression import steps_to
from calculator.working.printing import Text, figure, print_step
from calculator.working.rounding import precisely

__all__ = [
    "CardCycle",
    "ClaimTotals",
    "CompoundInterest",
    "Conversion",
    "CountedDays",
    "DailyInterest",
    "DatedEntry",
    "Interest",
    "InterestCheck",
    "LoanSchedule",
    "Payoff",
    "PayoffQuote",
    "Refusal",
    "StatementCheck",
    "StatementFile",
    "card_cycle",
    "check_interest",
    "check_statement",
    "claim",
    "compound_interest",
    "convert",
    "daily_interest",
    "day_count",
    "loan_schedule",
    "payoff",
    "payoff_quote",
    "read_statement",
    "simple_interest",
    "year_fraction",
]


@precisely
def simple_interest(
    principal: Exact,
    annual_rate: Exact,
    *,
    days: Exact | None = None,
    start: date | None = None,
    end: date | None = None,
    basis: str = "act-365",
    rounding: str = "half-up",
    places: int = 2,
) -> Interest:
    """Interest for a number of days, or from `start` up to but not including `end`."""
    if (days is None) != bool(start and end) or bool(start) != bool(end):
        raise Refusal("Give either days, or both start and end.")
    given = {"term": days, "start": start, "end": end, "basis": basis, "rounding": rounding}
    case = case_of(
        SimpleInterestCase, {"principal": principal, "rate": annual_rate, "places": places, **given}
    )
    solution, lines = case.calculate(), []
    for step in steps_to(solution.interest):
        printed = print_step(step, "{:f}".format, Text)
        line = f"{printed.symbol} = {printed.formula} = {printed.substituted}"
        line += f" {printed.unrounded_sign} {printed.unrounded:f}"
        lines.append(f"{line}, {step.rounding}: {figure(step):f}" if step.rounding else line)
    interest, total, per_diem = map(figure, (solution.interest, solution.total, solution.per_diem))
    counted = figure(solution.days)
    return Interest(interest, total, per_diem, counted if counted % 1 else int(counted), (*lines,))


def year_fraction(start: date, end: date, basis: str = "act-365") -> Fraction:
    """The exact fraction of a year from `start` up to but not including `end`."""
    case = case_of(DayCountCase, {"start": start, "end": end, "basis": basis})
    return period.year_fraction(case.calculate()).value


def daily_interest(
    principal: Exact | None = None,
    annual_rate: Exact | None = None,
    **fields: Unpack[arguments.DailyInterestArguments],
) -> DailyInterest:
    """/daily-interest/: simple interest, or with `solve` the principal, the rate or the term."""
    given = {"principal": principal, "rate": annual_rate}
    return answered(DailyInterest, DailyInterestCase, given, fields)


def payoff(
    principal: Exact | None = None,
    annual_rate: Exact | None = None,
    start: date | None = None,
    end: date | None = None,
    entries: EntryTuples = (),
    *,
    tiers: TierPairs = (),
    rates_dir: Folder | None = None,
    **fields: Unpack[arguments.LedgerArguments],
) -> Payoff:
    """/ledger/: what is owed on `end`. A tier is a balance and the rate above it."""
    given = {"principal": principal, "rate": annual_rate, "start": start, "end": end}
    lists = {
        "entries": as_entries(entries),
        "tiers": as_tiers(annual_rate, tiers),
        "tables": tables_in(rates_dir),
    }
    return answered(Payoff, AnyDecimalsLedgerCase, given | lists, fields)


def payoff_quote(
    principal: Exact,
    annual_rate: Exact,
    start: date,
    end: date,
    **fields: Unpack[arguments.PayoffQuoteArguments],
) -> PayoffQuote:
    """/payoff/: what clears a loan on `end`, with interest paid to `start`."""
    given = {"principal": principal, "rate": annual_rate, "start": start, "end": end}
    return answered(PayoffQuote, PayoffCase, given, fields)


def loan_schedule(
    principal: Exact,
    annual_rate: Exact,
    start: date,
    payments: int,
    **fields: Unpack[arguments.LoanArguments],
) -> LoanSchedule:
    """/loan-schedule/: a daily simple interest loan, repaid on real dates."""
    given = {"principal": principal, "rate": annual_rate, "start": start, "payments": payments}
    return answered(LoanSchedule, LoanScheduleCase, given, fields)


def compound_interest(
    principal: Exact | None = None,
    annual_rate: Exact | None = None,
    *,
    tiers: TierPairs = (),
    **fields: Unpack[arguments.CompoundArguments],
) -> CompoundInterest:
    """/compound-interest/: growth with regular deposits. A tier is as for `payoff`."""
    given = {"principal": principal, "rate": annual_rate, "tiers": as_tiers(annual_rate, tiers)}
    return answered(CompoundInterest, CompoundInterestCase, given, fields)


def card_cycle(
    principal: Exact,
    annual_rate: Exact,
    start: date,
    end: date,
    entries: EntryTuples = (),
    **fields: Unpack[arguments.CardArguments],
) -> CardCycle:
    """/credit-card/: one billing cycle, from its first day to its last."""
    given = {"principal": principal, "rate": annual_rate, "start": start, "end": end}
    return answered(CardCycle, CreditCardCase, given | {"entries": as_entries(entries)}, fields)


def claim(
    *,
    end: date,
    annual_rate: Exact | None = None,
    entries: EntryTuples = (),
    rates_dir: Folder | None = None,
    **fields: Unpack[arguments.ClaimArguments],
) -> ClaimTotals:
    """/claim/: what is owed on late debts at `end`, under a `law` or at a rate of your own."""
    given = {
        "end": end,
        "rate": annual_rate,
        "entries": as_entries(entries),
        "tables": tables_in(rates_dir),
    }
    return answered(ClaimTotals, ClaimCase, given, fields)


def check_interest(
    principal: Exact,
    annual_rate: Exact,
    quoted: Exact,
    **fields: Unpack[arguments.CheckInterestArguments],
) -> InterestCheck:
    """/check-interest/: the ways of working that give one quoted figure."""
    given = {"principal": principal, "rate": annual_rate, "quoted": quoted}
    return answered(InterestCheck, CheckInterestCase, given, fields)


def check_statement(
    principal: Exact,
    annual_rate: Exact | None = None,
    start: date | None = None,
    entries: EntryTuples = (),
    **fields: Unpack[arguments.CheckStatementArguments],
) -> StatementCheck:
    """/check-statement/: whether one method gives every figure of interest among the entries."""
    given = {
        "principal": principal,
        "rate": annual_rate,
        "start": start,
        "entries": as_entries(entries),
        "is_from_a_table": False,
    }
    return answered(StatementCheck, CheckStatementCase, given, fields)


def day_count(start: date, end: date, **fields: Unpack[arguments.DayCountArguments]) -> CountedDays:
    """/day-count/: the days between two dates. Its rows have every other day count."""
    return answered(CountedDays, DayCountCase, {"start": start, "end": end}, fields)


def convert(value: Exact, from_: str | None = None, to: str | None = None) -> Conversion:
    """/convert/: a rate or a length of time in another unit."""
    return answered(Conversion, ConvertCase, {"value": value, "from_": from_, "to": to}, {})


@precisely
def read_statement(
    content: bytes,
    *,
    situation: str = "",
    locale: str = "",
    currency: str = "",
    date_order: str = "",
    decimal_mark: str = "",
    flip: bool | None = None,
    account: str = "",
    start: date | None = None,
    file_password: str = "",
    **columns: int | str,
) -> StatementFile:
    """The entries in a bank's or a lender's file. `columns` are such as `amount_column=3`."""
    if not isinstance(content, bytes):
        raise TypeError(f"content: Use the file’s bytes, not {type(content).__name__}.")
    region = {
        "locale": locale,
        "currency": currency,
        "date_order": date_order,
        "decimal_mark": decimal_mark,
    }
    options = statement_options(columns, flip, account, start, situation=situation, **region)
    read = statement.read_statement(Upload([content], file_password), options)
    direction, summary = read.reading.direction, read.reading.summary
    agrees = direction.agrees if direction.check and direction.check.steps else None
    rate = read.reading.terms.rate if read.reading.terms else ""
    return StatementFile(
        entries=tuple(
            DatedEntry(day, str(event), amount, repeat and str(repeat), until, note, interest)
            for day, event, amount, note, _, interest, repeat, until, _ in read.entries
        ),
        opening_balance=summary.opening if summary else None,
        closing_balance=sum(direction.changes(), summary.opening) if summary and agrees else None,
        start=read.start,
        end=summary.end if summary else None,
        currency=read.currency or None,
        agrees=agrees,
        notes=tuple(dict.fromkeys(read.notes)),
        reading=str(read.reading.grade),
        annual_rate=rate_in(rate) if rate else None,
        rate_is=split_words(rate).kind or "nominal",
    )
