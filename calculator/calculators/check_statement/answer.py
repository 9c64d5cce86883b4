from dataclasses import replace
from fractions import Fraction

from calculator.answers.answer import Answer
from calculator.calculators.check_statement import wording
from calculator.calculators.check_statement.details import StatementDetails
from calculator.calculators.check_statement.form import CheckStatementForm
from calculator.interest import formula
from calculator.interest.checking.history import histories
from calculator.interest.checking.statement_search import search
from calculator.interest.day_counts import ACT_365
from calculator.interest.posting import Event
from calculator.interest.repeats import schedule
from calculator.working.expression import Expr, Kind, Quantity, steps_to
from calculator.working.rounding import to_decimal


def calculate(form: CheckStatementForm) -> Answer:
    data, rules, entries = form.cleaned_data, form.rules, form.all_entries
    last_day = max(entry.until or entry.day for entry in entries)
    occurrences = schedule(entries, last_day).occurrences
    readings = histories(to_decimal(data["principal"]), data.get("start"), occurrences)
    rate = data.get("rate")
    for each in (rate or 0, *(entry.amount for entry in entries if entry.event is Event.RATE)):
        rules.check_rate(Fraction(each), ACT_365)
    found = search(readings, None if rate is None else to_decimal(rate), rules)
    check, details = found.check, StatementDetails(form, found)

    theirs = rules.money(
        "T",
        "Their figures, in all",
        sum((Fraction(each.theirs) for each in check.charges), Fraction(0)),
    )
    ours = rules.money("O", "Ours, in all", sum(map(Fraction, check.ours), Fraction(0)))
    difference = rules.money_step("Δ", "Theirs less ours", theirs - ours)
    stated: Expr = Quantity("r", "Rate", Fraction(check.hypothesis.rates[0][1]))
    year = check.hypothesis.convention.counting.basis.year
    annual = formula.annual_rate(
        formula.applied_rate(stated, replace(rules, quoted_yield=None)), year, rules
    )
    return Answer(
        receipt=wording.receipt(details, theirs, ours, difference),
        sentences=wording.summary(details, difference),
        results={
            "verdict": check.verdict,
            "checked": Quantity("n", "Figures checked", len(check.charges)),
            "matched": Quantity("k", "Figures matched", check.matched),
            "difference": difference,
            "rate_percent": Quantity(
                "R",
                "Annual rate at the start, in percent",
                annual.value * 100,
                Kind.PERCENT,
            ),
        },
        steps=[*details.sample_working(), *steps_to(difference)],
        notes=wording.notes(details),
        rows=details.table(),
        details=details,
        why_fixed=wording.WHY_FIXED,
        listed_entries=entries,
    )
