from contextlib import suppress
from dataclasses import replace

from calculator.answers.answer import Answer, Note
from calculator.calculators.check_interest import wording
from calculator.calculators.check_interest.details import CheckDetails
from calculator.calculators.check_interest.form import CheckInterestForm
from calculator.interest import convention_search, formula, simple
from calculator.interest.convention_search import Findings
from calculator.interest.period import Period
from calculator.interest.rules import RatePer
from calculator.interest.simple import Solution
from calculator.limits import Refusal
from calculator.working.expression import Constant, Kind, Quantity, Step, steps_to


def calculate(form: CheckInterestForm) -> Answer:
    data, rules, period = form.cleaned_data, form.rules, form.read_period()
    plain = simple.solve_interest(data["principal"], data["rate"], period, rules)
    quoted = rules.money("Q", "Their figure", data["quoted"], "quoted")
    found = convention_search.search(data["principal"], data["rate"], period, rules, quoted.value)

    difference = rules.money_step("Δ", "Their figure less the plain one", quoted - plain.interest)
    rate = simple.implied_rate(plain.principal, quoted, period, rules).formula
    rate = formula.annual_rate(rate, period.last_year, rules)
    implied_rate = Step(
        "R", "Annual rate their figure implies, in percent", rate * 100, Kind.PERCENT
    )
    per_diem = formula.per_diem(plain.principal, plain.rate, Constant(period.last_year), rules)
    implied_days = Step("N", "Days their figure implies", quoted / per_diem)

    results = {
        "interest": plain.interest,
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
        sentences=wording.summary(form, period, plain.interest, difference, finding),
        results=results,
        steps=steps_to(plain.interest, *implied, difference),
        notes=[*_mix_ups(form, period, plain, found), *wording.notes(found)],
        rows=details.table(),
        details=details,
    )


def _mix_ups(
    form: CheckInterestForm, period: Period, plain: Solution, found: Findings
) -> list[Note]:
    """Things other than the interest that their figure could be."""
    if found.matches and not found.matches[0].may_be_chance:
        return []
    data = form.cleaned_data
    guesses: dict[str, Quantity] = {
        wording.IS_THE_TOTAL: plain.total,
        wording.IS_ONE_DAY: plain.per_diem,
    }
    for per in (other for other in RatePer if other is not form.rules.rate_per):
        with suppress(Refusal):
            rules = replace(form.rules, rate_per=per)
            other = simple.solve_interest(data["principal"], data["rate"], period, rules)
            guesses[wording.IS_FOR_ANOTHER_RATE[per]] = other.interest
    return [
        Note(text, is_warning=True)
        for text, figure in guesses.items()
        if figure.value == data["quoted"]
    ]
