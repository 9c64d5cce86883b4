"""Taking a visitor's figures from one calculator to another."""

from typing import Any

from calculator.answers.answer import Answer
from calculator.calculators import CALCULATORS
from calculator.calculators.base import Calculator
from calculator.cases.period import PeriodCase
from calculator.forms.base import CaseForm
from calculator.forms.fields import ChoiceField
from calculator.links import Link, address_if_it_fits

# Compounding and early rounding stay behind: calculators differ in them by design.
_SHARED = (
    *("principal", "rate", "rate_per", "term", "term_unit", "start", "end", "inclusive"),
    *("basis", "rounding", "currency", "locale", "entries", "tiers", "tier_method"),
)


def shared_fields(form: CaseForm, answer: Answer | None) -> dict[str, str]:
    own = form.link_fields()
    fields = {name: own[name] for name in _SHARED if name in own}
    if answer and isinstance(case := answer.case, PeriodCase) and case.start and "term" in fields:
        fields |= {"end": case.end_of_term(case.start).isoformat(), "term": "", "term_unit": ""}
    if "series" in own:  # That ledger's rows of type `rate` would be taken for whole rates.
        fields["entries"] = ""
    if own.get("rate_is") == "apy":  # An answer's implied fields give the nominal rate.
        fields |= {"rate": "", "tiers": ""}
    return {**fields, **(answer.implied_fields if answer else {})}


def accepted_by(target: Calculator[Any], fields: dict[str, str]) -> dict[str, str]:
    return {
        name: text
        for name, text in fields.items()
        if text
        and (field := target.form.base_fields.get(name))
        and (not isinstance(field, ChoiceField) or text in field.options)
    }


def related_links(form: CaseForm, answer: Answer | None, except_to: set[str]) -> list[Link]:
    fields = shared_fields(form, answer)
    links = []
    for target in CALCULATORS.values():
        kept = accepted_by(target, fields)
        if target.slug not in except_to and kept.keys() & {"principal", "start"}:
            url = address_if_it_fits(target.path, {**kept, "draft": "1"})
            links += [Link(target.name, url)] if url else []
    return links
