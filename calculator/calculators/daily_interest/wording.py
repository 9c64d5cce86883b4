from calculator.answers import sentences
from calculator.answers.answer import Figure, Note
from calculator.calculators.daily_interest.form import DailyInterestForm
from calculator.interest.period import Period
from calculator.interest.rules import RatePer
from calculator.interest.simple import Solution

COMPARISON_NEEDS_DATES = "Give dates to compare Actual/Actual too."


def headline(form: DailyInterestForm, solution: Solution) -> list[Figure]:
    writer = form.writer
    interest = Figure("Interest", writer.quantity(solution.interest))
    if form.unknown == "principal":
        first = [Figure("Principal", writer.quantity(solution.principal)), interest]
    elif form.unknown == "rate":
        first = [Figure("Annual rate", writer.quantity(solution.rate_percent)), interest]
    elif form.unknown == "term":
        first = [
            Figure("Term", writer.count(solution.days.value, "day")),
            Figure("Before rounding", writer.count(solution.answer.formula.value, "day")),
        ]
        if solution.end:
            first.append(Figure("End date", writer.date(solution.end)))
    else:
        first = [interest]
    return [
        *first,
        Figure("Total", writer.quantity(solution.total)),
        Figure("Per diem (a day)", writer.quantity(solution.per_diem)),
    ]


def summary(form: DailyInterestForm, solution: Solution, period: Period | None) -> list[str]:
    writer, rules = form.writer, form.rules
    principal, interest = writer.quantity(solution.principal), writer.quantity(solution.interest)
    stated = solution.rate.value / (12 if rules.rate_per is RatePer.MONTH else 1)
    rate = sentences.rate(stated, rules, writer)
    day_count = sentences.day_count(form.day_count, rules)
    if period is None:
        days = writer.count(solution.days.value, "day")
        return [
            f"{principal} at {rate} takes {days} to earn {interest} in simple interest.",
            *_dates_of_solved_term(form, solution),
            day_count,
            *sentences.early_rounding(rules),
            "The term is rounded to the nearest day.",
        ]
    span = sentences.span(period, writer)
    if form.unknown == "principal":
        return [
            f"A principal of {principal} earns {interest} in simple interest at {rate} {span}.",
            day_count,
            *sentences.early_rounding(rules),
            f"The principal is rounded to the nearest {sentences.unit_name(writer)}.",
        ]
    if form.unknown == "rate":
        return [
            f"Simple interest of {interest} on {principal} {span} is a rate of {rate}.",
            day_count,
            *sentences.early_rounding(rules),
        ]
    return [
        f"Simple interest on {principal} at {rate} {span} is {interest}.",
        f"The total is {writer.quantity(solution.total)}.",
        day_count,
        *sentences.rounding(rules, writer),
    ]


def _dates_of_solved_term(form: DailyInterestForm, solution: Solution) -> list[str]:
    if not solution.end:
        return []
    start, end = form.writer.date(form.cleaned_data["start"]), form.writer.date(solution.end)
    if form.cleaned_data["inclusive"]:
        return [f"That is from {start} to {end}, with both dates counted."]
    return [f"That is from {start} to {end}, with the end date not counted."]


def notes(form: DailyInterestForm, solution: Solution) -> list[Note]:
    if solution.days.value:
        return []
    if form.unknown == "term":
        return [Note("That interest builds up in less than half a day.")]
    return [Note(f"{form.day_count.name} counts no days between these dates.", is_warning=True)]
