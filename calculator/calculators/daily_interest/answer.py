from datetime import date
from fractions import Fraction

from calculator.answers.answer import Answer
from calculator.calculators.daily_interest import wording
from calculator.calculators.daily_interest.details import DailyInterestDetails
from calculator.calculators.daily_interest.form import DailyInterestForm
from calculator.interest import simple
from calculator.interest.period import Period
from calculator.interest.simple import Solution
from calculator.limits import MAX_DECIMALS
from calculator.reading.amounts import plain
from calculator.reading.rates import plain_rate
from calculator.working.expression import Quantity, Step, steps_to
from calculator.working.printing import figure
from calculator.working.rounding import Rounding


def calculate(form: DailyInterestForm) -> Answer:
    period = None if form.unknown == "term" else form.read_period()
    solution = _solve(form, period)
    results: dict[str, Quantity | date] = {
        "interest": solution.interest,
        "total": solution.total,
        "per_diem": solution.per_diem,
        "principal": form.rules.money_step("P", "Principal", solution.principal),
        "rate_percent": solution.rate_percent,
        "daily_rate": solution.daily_rate,
        "days": solution.days,
        "year_fraction": solution.year_fraction,
    }
    if form.unknown == "term":
        results["exact_days"] = Step("t", "Exact days", solution.answer.formula)
        if solution.end:
            results["end"] = solution.end
    return Answer(
        receipt=wording.receipt(form, solution, period),
        sentences=wording.summary(form, solution, period),
        results=results,
        steps=_steps(solution),
        notes=wording.notes(form, solution),
        details=DailyInterestDetails(form, period, solution),
        implied_fields=_solved_fields(form, solution),
    )


def _solve(form: DailyInterestForm, period: Period | None) -> Solution:
    data, rules = form.cleaned_data, form.rules
    if period is None:
        return simple.solve_term(
            data["principal"],
            data["rate"],
            data["interest"],
            form.day_count,
            rules,
            data.get("start"),
            bool(data["inclusive"]),
        )
    if form.unknown == "principal":
        return simple.solve_principal(data["interest"], data["rate"], period, rules)
    if form.unknown == "rate":
        return simple.solve_rate(data["principal"], data["interest"], period, rules)
    return simple.solve_interest(data["principal"], data["rate"], period, rules)


def _steps(solution: Solution) -> list[Step]:
    """The answer comes last, and the per diem just before it if it does not rest on the answer."""
    *earlier, last = steps_to(solution.answer)
    is_aside = solution.answer is solution.interest and not solution.rules.round_per_diem
    steps = [*earlier, solution.per_diem, last] if is_aside else [*earlier, last]
    return list({(step.symbol, step.value): step for step in steps}.values())


def _solved_fields(form: DailyInterestForm, solution: Solution) -> dict[str, str]:
    """The figure that was solved for, as a field for the other calculators."""
    if form.unknown == "principal":
        return {"principal": plain(figure(solution.principal))}
    if form.unknown == "rate":
        rate = Rounding(MAX_DECIMALS)(solution.rate_percent.value / Fraction(100))
        return {"rate": plain_rate(rate), "rate_per": ""}
    if form.unknown == "term":
        return {"end": str(solution.end)} if solution.end else {"term": str(solution.days.value)}
    return {}
