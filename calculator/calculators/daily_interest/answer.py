from contextlib import suppress
from dataclasses import replace
from datetime import date
from fractions import Fraction

from calculator.answers import sentences
from calculator.answers.answer import Answer, Figure, Note
from calculator.answers.tables import Cell, Column, Table, money_column, number_column
from calculator.calculators.daily_interest.form import DailyInterestForm
from calculator.forms import common
from calculator.interest import simple
from calculator.interest.day_counts import DAY_COUNTS
from calculator.interest.period import Dates, Period
from calculator.interest.rules import RatePer
from calculator.interest.simple import Solution
from calculator.limits import MAX_DECIMALS, Refusal
from calculator.links import Link, address
from calculator.reading.amounts import plain
from calculator.reading.rates import plain_rate
from calculator.working.expression import Quantity, Step, steps_to
from calculator.working.printing import figure
from calculator.working.rounding import Rounding

_COMPARED = ("act-365", "act-360", "act-act")


def calculate(form: DailyInterestForm) -> Answer:
    period = None if form.unknown == "term" else form.read_period()
    solution = _solve(form, period)
    total, per_diem, writer = solution.total, solution.per_diem, form.writer
    results: dict[str, Quantity | date] = {
        "interest": solution.interest,
        "total": total,
        "per_diem": per_diem,
        "principal": form.rules.money_step("P", "Principal", solution.principal),
        "rate_percent": solution.rate_percent,
        "daily_rate": solution.daily_rate,
        "days": solution.days,
        "year_fraction": solution.year_fraction,
    }
    headline = [
        Figure("Interest", writer.quantity(solution.interest)),
        Figure("Total", writer.quantity(total)),
        Figure("Per diem (a day)", writer.quantity(per_diem)),
    ]
    if form.unknown == "principal":
        headline.insert(0, Figure("Principal", writer.quantity(solution.principal)))
    elif form.unknown == "rate":
        headline.insert(0, Figure("Annual rate", writer.quantity(solution.rate_percent)))
    elif form.unknown == "term":
        results["exact_days"] = exact = Step("t", "Exact days", solution.answer.formula)
        headline[:1] = [
            Figure("Term", writer.count(solution.days.value, "day")),
            Figure("Before rounding", writer.count(exact.value, "day")),
        ]
        if solution.end:
            results["end"] = solution.end
            headline.insert(2, Figure("End date", writer.date(solution.end)))
    carried = _solved_fields(form, solution)
    return Answer(
        headline=headline,
        sentence=_sentence(form, solution, period),
        results=results,
        steps=_steps(solution, per_diem),
        notes=_notes(form, solution),
        exhibits=lambda: _comparison(form, period, solution) if period else [],
        links=lambda: [_check_link(form, carried)],
        carried=carried,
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


def _steps(solution: Solution, per_diem: Step) -> list[Step]:
    """The answer comes last, and the per diem just before it if it does not rest on the answer."""
    *earlier, last = steps_to(solution.answer)
    is_aside = solution.answer is solution.interest and not solution.rules.round_per_diem
    steps = [*earlier, per_diem, last] if is_aside else [*earlier, last]
    return list({(step.symbol, step.value): step for step in steps}.values())


def _sentence(form: DailyInterestForm, solution: Solution, period: Period | None) -> str:
    writer, rules = form.writer, form.rules
    principal, interest = writer.quantity(solution.principal), writer.quantity(solution.interest)
    stated = solution.rate.value / (12 if rules.rate_per is RatePer.MONTH else 1)
    rate = sentences.rate(stated, rules, writer)
    assumptions = [sentences.day_count(form.day_count, rules), *sentences.rounding(rules, writer)]
    if period is None:
        days = writer.count(solution.days.value, "day")
        claim = f"{principal} at {rate} takes {days} to earn {interest} in simple interest"
        if solution.end:
            counted = sentences.ends_counted(bool(form.cleaned_data["inclusive"]))
            start, end = writer.date(form.cleaned_data["start"]), writer.date(solution.end)
            claim += f", from {start} to {end} ({counted})"
        assumptions[-1] = "the term is rounded to the nearest day"
        return sentences.sentence(claim, assumptions)
    span = sentences.span(period, writer)
    if form.unknown == "principal":
        claim = f"A principal of {principal} earns {interest} in simple interest at {rate} {span}"
        assumptions[-1] = f"the principal is rounded to the nearest {sentences.unit_name(writer)}"
    elif form.unknown == "rate":
        claim = f"Simple interest of {interest} on {principal} {span} is a rate of {rate}"
        assumptions.pop()
    else:
        total = writer.quantity(solution.total)
        claim = (
            f"Simple interest on {principal} at {rate} {span} is {interest}, for a total of {total}"
        )
    return sentences.sentence(claim, assumptions)


def _notes(form: DailyInterestForm, solution: Solution) -> list[Note]:
    if solution.days.value:
        return []
    if form.unknown == "term":
        return [Note("That interest builds up in less than half a day.")]
    return [Note(f"{form.day_count.name} counts no days between these dates.", is_warning=True)]


def _comparison(form: DailyInterestForm, period: Period, own: Solution) -> list[Table]:
    data, rules, writer = form.cleaned_data, form.rules, form.writer
    if form.unknown != "interest" or rules.rate_per is RatePer.DAY:
        return []
    fields, solved = form.link_fields(), {}
    for key in dict.fromkeys((*_COMPARED, period.basis.key)):
        if key == period.basis.key:
            solved[key] = own
        elif isinstance(period, Dates) or not DAY_COUNTS[key].needs_dates:
            with suppress(Refusal):
                other = replace(period, basis=DAY_COUNTS[key])
                solved[key] = simple.solve_interest(data["principal"], data["rate"], other, rules)
    rows: list[list[Cell]] = [
        [
            Link(DAY_COUNTS[key].name, address("/daily-interest/", {**fields, "basis": key})),
            writer.quantity(each.days),
            figure(each.interest),
            rules.rounding(each.interest.value - own.interest.value),
        ]
        for key, each in solved.items()
    ]
    columns = [
        Column("basis", "Day count"),
        number_column("days", "Days"),
        money_column("interest", "Interest"),
        money_column("difference", "Difference"),
    ]
    remark = "" if isinstance(period, Dates) else "Give dates to compare Actual/Actual too."
    current = list(solved).index(period.basis.key)
    return [Table("The same figures under other day counts", columns, rows, remark, current)]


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


def _check_link(form: DailyInterestForm, solved: dict[str, str]) -> Link:
    shared = ("principal", "rate", "rate_per", "term", "term_unit", "start", "end")
    typed = form.link_fields()
    fields = {name: typed.get(name, "") for name in (*shared, *common.REGION_FIELDS)}
    fields |= {**solved, "quoted": typed.get("interest", ""), "draft": "1"}
    return Link("Their figure is different? Find out why", address("/check-interest/", fields))
