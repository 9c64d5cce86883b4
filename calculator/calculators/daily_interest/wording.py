from calculator.answers import sentences
from calculator.answers.answer import Note
from calculator.answers.receipt import Figure, Receipt, sum_lines
from calculator.cases.daily_interest import DailyInterestCase, Unknown
from calculator.interest.rules import RatePer
from calculator.interest.simple import Solution

COMPARISON_NEEDS_DATES = "Give dates to compare Actual/Actual too."


def receipt(case: DailyInterestCase, solution: Solution) -> Receipt:
    writer, period, rate = case.writer, case.time, _rate(case, solution)
    principal, interest = writer.quantity(solution.principal), writer.quantity(solution.interest)
    facts = [Figure("A day (per diem)", writer.quantity(solution.per_diem))]
    span = sentences.short_span(period, writer) if period else ""
    if case.solve is Unknown.PRINCIPAL:
        headline = Figure("Amount (principal)", principal)
        sentence = f"It earns {interest} at {rate} {span}."
    elif case.solve is Unknown.RATE:
        headline = Figure("Rate a year", writer.quantity(solution.rate_percent))
        sentence = f"It gives {interest} on {principal} {span}."
    elif case.solve is Unknown.TERM:
        headline = Figure("Time", writer.count(solution.days.value, "day"))
        sentence = f"That is how long {principal} at {rate} takes to earn {interest}."
        facts.append(Figure("Before rounding", writer.count(solution.answer.formula.value, "day")))
        if solution.end:
            facts.append(Figure("End date", writer.date(solution.end)))
    else:
        headline = Figure("Interest", interest)
        sentence = f"Simple interest on {principal} at {rate} {span}."
    parts = {"Amount (principal)": solution.principal.value, "Interest": solution.interest.value}
    return Receipt(headline, sentence, sum_lines(parts, "Total", solution.total, writer), facts)


def _rate(case: DailyInterestCase, solution: Solution) -> str:
    stated = solution.rate.value / (12 if case.rules.rate_per is RatePer.MONTH else 1)
    return sentences.rate(stated, case.rules, case.writer)


def summary(case: DailyInterestCase, solution: Solution) -> list[str]:
    writer, rules, period = case.writer, case.rules, case.time
    principal, interest = writer.quantity(solution.principal), writer.quantity(solution.interest)
    rate = _rate(case, solution)
    day_count = sentences.day_count(case.basis, rules)
    if period is None:
        days = writer.count(solution.days.value, "day")
        return [
            f"{principal} at {rate} takes {days} to earn {interest} in simple interest.",
            *_dates_of_solved_term(case, solution),
            day_count,
            *sentences.early_rounding(rules),
            "The term is rounded to the nearest day.",
        ]
    span = sentences.span(period, writer)
    if case.solve is Unknown.PRINCIPAL:
        return [
            f"A principal of {principal} earns {interest} in simple interest at {rate} {span}.",
            day_count,
            *sentences.early_rounding(rules),
            f"The principal is rounded to the nearest {sentences.unit_name(writer)}.",
        ]
    if case.solve is Unknown.RATE:
        return [
            f"Simple interest of {interest} on {principal} {span} is a rate of {rate}.",
            day_count,
            *sentences.early_rounding(rules),
        ]
    return [
        f"Simple interest on {principal} at {rate} {span} is {interest}.",
        f"The total is {writer.quantity(solution.total)}.",
        f"One day’s interest is {writer.quantity(solution.per_diem)}.",
        day_count,
        *sentences.rounding(rules, writer),
    ]


def _dates_of_solved_term(case: DailyInterestCase, solution: Solution) -> list[str]:
    if not case.start or not solution.end:
        return []
    start, end = case.writer.date(case.start), case.writer.date(solution.end)
    if case.inclusive:
        return [f"That is from {start} to {end}, with both dates counted."]
    return [f"That is from {start} to {end}, with the end date not counted."]


def notes(case: DailyInterestCase, solution: Solution) -> list[Note]:
    if solution.days.value:
        return []
    if case.solve is Unknown.TERM:
        return [Note("That interest builds up in less than half a day.")]
    return [Note(f"{case.basis.name} counts no days between these dates.", is_warning=True)]
