from contextlib import suppress
from dataclasses import replace

from calculator.answers.answer import Answer, Note
from calculator.calculators.check_interest import wording
from calculator.calculators.check_interest.details import CheckDetails
from calculator.cases.check_interest import CheckedFigure, CheckInterestCase
from calculator.interest import simple
from calculator.interest.checking.figure_search import FigureFindings, FigureVerdict
from calculator.interest.rules import RatePer
from calculator.interest.simple import Solution
from calculator.links import Fields
from calculator.problems import Refusal
from calculator.working.expression import Quantity, steps_to


def present(case: CheckInterestCase, checked: CheckedFigure, link: Fields) -> Answer:
    found = checked.found
    results = {
        "interest": checked.interest,
        "difference": checked.difference,
        "matches": Quantity("k", "Explanations found", len(found.matches)),
        "implied_rate_percent": checked.implied_rate_percent,
        "implied_days": checked.implied_days,
    }
    details = CheckDetails(case, found, link)
    finding = details.explanations[0].text if found.matches else ""
    implied = () if found.matches else (checked.implied_rate_percent, checked.implied_days)
    return Answer(
        case=case,
        receipt=wording.receipt(case, found, results, finding),
        sentences=wording.summary(case, found, results, finding),
        results={**results, "verdict": found.verdict},
        steps=steps_to(checked.interest, *implied, checked.difference),
        notes=[*_mix_ups(case, checked.plain, found), *wording.notes(found)],
        rows=details.table(),
        details=details,
    )


def _mix_ups(case: CheckInterestCase, plain: Solution, found: FigureFindings) -> list[Note]:
    """Things other than the interest that their figure could be."""
    if found.verdict is FigureVerdict.REPRODUCED:
        return []
    guesses: dict[str, Quantity] = {
        wording.IS_THE_TOTAL: plain.total,
        wording.IS_ONE_DAY: plain.per_diem,
    }
    for per in (other for other in RatePer if other is not case.rules.rate_per):
        with suppress(Refusal):
            rules = replace(plain.rules, rate_per=per)
            other = simple.solve_interest(case.principal, case.rate, case.time, rules)
            guesses[wording.IS_FOR_ANOTHER_RATE[per]] = other.interest
    return [
        Note(text, is_warning=True)
        for text, figure in guesses.items()
        if figure.value == case.quoted
    ]
