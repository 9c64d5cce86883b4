from datetime import date
from fractions import Fraction

from calculator.answers.answer import Answer
from calculator.calculators.daily_interest import wording
from calculator.calculators.daily_interest.details import DailyInterestDetails
from calculator.cases.daily_interest import DailyInterestCase, Unknown
from calculator.interest.simple import Solution
from calculator.limits import MAX_DECIMALS
from calculator.links import Fields
from calculator.reading.amounts import plain
from calculator.reading.rates import plain_rate
from calculator.working.expression import Quantity, Step, steps_to
from calculator.working.printing import figure
from calculator.working.rounding import Rounding


def present(case: DailyInterestCase, solution: Solution, link: Fields) -> Answer:
    results: dict[str, Quantity | date] = {
        "interest": solution.interest,
        "total": solution.total,
        "per_diem": solution.per_diem,
        "principal": case.rules.money_step("P", "Principal", solution.principal),
        "rate_percent": solution.rate_percent,
        "daily_rate": solution.daily_rate,
        "days": solution.days,
        "year_fraction": solution.year_fraction,
    }
    if case.solve is Unknown.TERM:
        results["exact_days"] = Step("t", "Exact days", solution.answer.formula)
        if solution.end:
            results["end"] = solution.end
    return Answer(
        case=case,
        receipt=wording.receipt(case, solution),
        sentences=wording.summary(case, solution),
        results=results,
        steps=_steps(solution),
        notes=wording.notes(case, solution),
        details=DailyInterestDetails(case, solution, link),
        implied_fields=_solved_fields(case, solution),
    )


def _steps(solution: Solution) -> list[Step]:
    """The answer comes last, and the per diem just before it if it does not rest on the answer."""
    *earlier, last = steps_to(solution.answer)
    is_aside = solution.answer is solution.interest and not solution.rules.round_per_diem
    steps = [*earlier, solution.per_diem, last] if is_aside else [*earlier, last]
    return list({(step.symbol, step.value): step for step in steps}.values())


def _solved_fields(case: DailyInterestCase, solution: Solution) -> dict[str, str]:
    """The figure that was solved for, as a field for the other calculators."""
    if case.solve is Unknown.PRINCIPAL:
        return {"principal": plain(figure(solution.principal))}
    if case.solve is Unknown.RATE:
        rate = Rounding(MAX_DECIMALS)(solution.rate_percent.value / Fraction(100))
        return {"rate": plain_rate(rate), "rate_per": ""}
    if case.solve is Unknown.TERM:
        return {"end": str(solution.end)} if solution.end else {"term": str(solution.days.value)}
    return {}
