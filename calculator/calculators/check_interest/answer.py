from contextlib import suppress
from dataclasses import replace
from datetime import date
from fractions import Fraction

from calculator.answers import sentences
from calculator.answers.answer import Answer, Figure, Note
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.calculators.check_interest.form import CheckInterestForm
from calculator.calculators.check_interest.wording import (
    Explanation,
    Explanations,
    explain,
    not_tried,
)
from calculator.interest import convention_search, formula, simple
from calculator.interest.convention_search import FLAT_MONTHS, Candidate, Findings
from calculator.interest.period import Period, Term
from calculator.interest.rules import RatePer
from calculator.interest.simple import Solution
from calculator.limits import Refusal
from calculator.links import address
from calculator.working.expression import Constant, Kind, Quantity, Step, steps_to

_COLUMNS = (
    Column("explanation", "Explanation"),
    money_column("interest", "Interest"),
    money_column("difference", "Their figure less this"),
    Column("url", "Calculator set up that way"),
)
_NO_PROOF = "A match is a possible explanation, not proof of what they did."
_MAY_BE_CHANCE = "It takes several unusual choices to reach their figure, so this may be chance."
_NO_MATCH = (
    "Their figure may include a fee, or rest on another balance, rate or dates. Ask them for the "
    "balance, the daily rate and the number of days they used."
)


def calculate(form: CheckInterestForm) -> Answer:
    data, rules, writer, period = form.cleaned_data, form.rules, form.writer, form.read_period()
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

    candidates = found.matches or found.nearest
    texts = [explain(each, data["principal"], data["rate"], writer) for each in candidates]
    gaps = [rules.nearest_unit(quoted.value - Fraction(each.interest)) for each in candidates]
    urls = [_url(form, each) for each in candidates]
    rows: list[list[Cell]] = [
        [text, each.interest, gap, url]
        for text, each, gap, url in zip(texts, candidates, gaps, urls, strict=True)
    ]
    items = [
        Explanation(
            text, writer.money(each.interest), writer.money(abs(gap)), url, each.may_be_chance
        )
        for text, each, gap, url in zip(texts, candidates, gaps, urls, strict=True)
    ]
    headline = [
        Figure("Their figure", _verdict(found)),
        Figure("Plain answer", writer.quantity(plain.interest)),
        Figure("Difference", writer.quantity(difference)),
    ]
    finding = texts[0] if found.matches else ""
    implied = () if found.matches else (implied_rate, implied_days)
    if implied:
        headline.append(Figure("Implied rate", writer.quantity(implied_rate)))
        headline.append(Figure("Or implied days", writer.quantity(implied_days)))
    results: dict[str, Quantity | date] = {
        "interest": plain.interest,
        "difference": difference,
        "matches": Quantity("k", "Explanations found", len(found.matches)),
        "implied_rate_percent": implied_rate,
        "implied_days": implied_days,
    }
    return Answer(
        headline=headline,
        finding=finding,
        sentence=_sentence(form, period, plain.interest, difference, finding),
        results=results,
        steps=steps_to(plain.interest, *implied, difference),
        notes=[*_mix_ups(form, period, plain, found), *_notes(found)],
        rows=Table("Explanations", _COLUMNS, rows),
        lead=lambda: [
            Explanations(
                items,
                bool(found.matches),
                writer.number(found.tried),
                not_tried(period),
            )
        ],
    )


def _verdict(found: Findings) -> str:
    if not found.matches:
        return "No match found"
    best = found.matches[0]
    return "Agrees" if not best.choices else "May be chance" if best.may_be_chance else "Reproduced"


def _mix_ups(
    form: CheckInterestForm, period: Period, plain: Solution, found: Findings
) -> list[Note]:
    """Things other than the interest that their figure could be."""
    if found.matches and not found.matches[0].may_be_chance:
        return []
    data = form.cleaned_data
    guesses: dict[str, Quantity] = {
        "the principal and the interest together. Enter the interest alone": plain.total,
        "one day’s interest, not the whole period’s": plain.per_diem,
    }
    for per in (other for other in RatePer if other is not form.rules.rate_per):
        with suppress(Refusal):
            rules = replace(form.rules, rate_per=per)
            other = simple.solve_interest(data["principal"], data["rate"], period, rules)
            guesses[f"the interest if the rate is for a {per}"] = other.interest
    return [
        Note(f"Their figure is exactly {words}.", is_warning=True)
        for words, figure in guesses.items()
        if figure.value == data["quoted"]
    ]


def _notes(found: Findings) -> list[Note]:
    if not found.matches:
        return [Note(_NO_MATCH, is_warning=True)]
    best = found.matches[0]
    chance = [Note(_MAY_BE_CHANCE, is_warning=True)] if best.may_be_chance else []
    return [*chance, Note(_NO_PROOF)] if best.choices else []


def _sentence(
    form: CheckInterestForm, period: Period, plain: Quantity, difference: Quantity, finding: str
) -> str:
    data, writer = form.cleaned_data, form.writer
    claim = (
        f"Simple interest on {writer.cash(data['principal'])} at "
        f"{sentences.rate(data['rate'], form.rules, writer)} {sentences.span(period, writer)} is "
        f"{writer.quantity(plain)}"
    )
    assumptions = [
        sentences.day_count(period.basis, form.rules),
        *sentences.rounding(form.rules, writer),
    ]
    stated = sentences.sentence(claim, assumptions)
    quoted = f"The quoted {writer.cash(data['quoted'])}"
    if not difference.value:
        return f"{stated} {quoted} agrees with this."
    gap = f"{writer.cash(abs(difference.value))} {'more' if difference.value > 0 else 'less'}"
    if not finding:
        return f"{stated} {quoted} is {gap}, and none of the usual conventions reproduces it."
    return f"{stated} {quoted} is {gap}, as it would be if t{finding[1:]}"


def _url(form: CheckInterestForm, candidate: Candidate) -> str:
    fields = dict(form.link_fields())
    del fields["quoted"]
    if FLAT_MONTHS in candidate.choices and isinstance(candidate.period, Term):
        fields |= {"start": "", "end": "", "term": str(candidate.period.length)}
    fields |= dict(candidate.choices)
    return address("/compound-interest/" if "compounding" in fields else "/daily-interest/", fields)
