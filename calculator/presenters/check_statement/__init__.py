"""The answer for a checked statement."""

from dataclasses import replace
from fractions import Fraction

from calculator.answers.answer import Answer
from calculator.cases.check_statement import CheckStatementCase
from calculator.interest import formula
from calculator.interest.checking.findings import StatementFindings
from calculator.links import Fields
from calculator.presenters.check_statement import wording
from calculator.presenters.check_statement.details import StatementDetails
from calculator.working.expression import Expr, Kind, Quantity, steps_to


def present(case: CheckStatementCase, found: StatementFindings, link: Fields) -> Answer:
    rules, check, details = case.rules, found.check, StatementDetails(case, found, link)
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
        case=case,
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
        listed_entries=case.entries,
    )
