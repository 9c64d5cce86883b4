from contextlib import suppress
from dataclasses import replace

from calculator.answers.answer import Answer, Note
from calculator.calculators.check_interest import wording
from calculator.calculators.check_interest.details import CheckDetails
from calculator.calculators.check_interest.form import CheckInterestForm
from calculator.interest import formula, savings, simple
from calculator.interest.checking import figure_search
from calculator.interest.checking.figure_search import FigureFindings, FigureVerdict
from calculator.interest.period import Period, days_counted
from calculator.interest.rules import Compounding, RatePer, RoundAt
from calculator.interest.simple import Solution
from calculator.problems import Refusal
from calculator.working.expression import Constant, Expr, Kind, Quantity, Step, steps_to
from calculator.working.rounding import to_decimal

_MOST_DIGITS_IN_A_YIELD = 15


def calculate(form: CheckInterestForm) -> Answer:
    data, period = form.cleaned_data, form.read_period()
    rules = replace(form.rules, quoted_yield=None)
    plain = simple.solve_interest(data["principal"], data["rate"], period, rules)
    quoted = rules.money("Q", "Their figure", data["quoted"], "quoted")
    found = figure_search.search(data["principal"], data["rate"], period, form.rules, quoted.value)
    if form.rules.quoted_yield:
        ours, rate, days = _for_a_yield(form, period, quoted)
    else:
        ours, rate = (
            plain.interest,
            simple.implied_rate(plain.principal, quoted, period, rules).formula,
        )
        rate = formula.annual_rate(rate, period.last_year, rules)
        days = quoted / formula.per_diem(
            plain.principal, plain.rate, Constant(period.last_year), rules
        )

    difference = rules.money_step("Δ", "Their figure less the plain one", quoted - ours)
    implied_rate = Step(
        "R", "Annual rate their figure implies, in percent", rate * 100, Kind.PERCENT
    )
    implied_days = Step("N", "Days their figure implies", days)
    results = {
        "interest": ours,
        "difference": difference,
        "matches": Quantity("k", "Explanations found", len(found.matches)),
        "implied_rate_percent": implied_rate,
        "implied_days": implied_days,
    }
    details = CheckDetails(form, period, found)
    finding = details.explanations[0].text if found.matches else ""
    implied = () if found.matches else (implied_rate, implied_days)
    return Answer(
        receipt=wording.receipt(form, found, results, finding),
        sentences=wording.summary(form, period, found, results, finding),
        results={**results, "verdict": found.verdict},
        steps=steps_to(ours, *implied, difference),
        notes=[*_mix_ups(form, period, plain, found), *wording.notes(found)],
        rows=details.table(),
        details=details,
    )


def _for_a_yield(
    form: CheckInterestForm, period: Period, quoted: Quantity
) -> tuple[Quantity, Expr, Expr]:
    """Our figure, and the yield and the days, in proportion, that theirs implies."""
    data = form.cleaned_data
    rules = replace(form.rules, compounding=Compounding.DAILY, round_at=RoundAt.END)
    grown = savings.grow(data["principal"], data["rate"], period, rules)
    growth, days = 1 + quoted / grown.statement.principal, days_counted(period)
    times = Constant(period.basis.year) / days
    if to_decimal(times.value) * to_decimal(growth.value).log10() > _MOST_DIGITS_IN_A_YIELD:
        raise Refusal(
            "That is far too much to be the interest. Enter the interest alone.", "quoted"
        )
    unrounded = grown.interest.formula
    return grown.interest, growth**times - 1, days * quoted / unrounded


def _mix_ups(
    form: CheckInterestForm, period: Period, plain: Solution, found: FigureFindings
) -> list[Note]:
    """Things other than the interest that their figure could be."""
    if found.verdict is FigureVerdict.REPRODUCED:
        return []
    data = form.cleaned_data
    guesses: dict[str, Quantity] = {
        wording.IS_THE_TOTAL: plain.total,
        wording.IS_ONE_DAY: plain.per_diem,
    }
    for per in (other for other in RatePer if other is not form.rules.rate_per):
        with suppress(Refusal):
            rules = replace(plain.rules, rate_per=per)
            other = simple.solve_interest(data["principal"], data["rate"], period, rules)
            guesses[wording.IS_FOR_ANOTHER_RATE[per]] = other.interest
    return [
        Note(text, is_warning=True)
        for text, figure in guesses.items()
        if figure.value == data["quoted"]
    ]
