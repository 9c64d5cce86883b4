from calculator.answers.answer import Answer
from calculator.calculators.day_count import wording
from calculator.calculators.day_count.details import DayCountDetails
from calculator.cases.day_count import DayCountCase
from calculator.interest.period import Dates, days_counted, year_fraction
from calculator.links import Fields
from calculator.working.expression import steps_to


def present(case: DayCountCase, period: Dates, link: Fields) -> Answer:
    days, years = days_counted(period), year_fraction(period)
    details = DayCountDetails(period, link)
    return Answer(
        case=case,
        receipt=wording.receipt(period, days, years, case.writer),
        sentences=wording.summary(period, years, case.writer),
        results={"days": days, "year_fraction": years},
        steps=steps_to(days, years),
        rows=details.for_exports(),
        details=details,
    )
