"""Tiered rates. A link has them all in `tiers`; the form has the rate, then a row for each."""

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

from django.http import QueryDict

from calculator import limits
from calculator.forms.base import CaseForm, FieldGroup, Request, Typed
from calculator.forms.fields import ChoiceField, Field
from calculator.interest import tiers
from calculator.interest.tiers import Tier
from calculator.problems import Refusal
from calculator.reading import amounts, rates
from calculator.reading.characters import quoted
from calculator.reading.files import Upload
from calculator.reading.rates import TypedRate

_ADD_TIER = "add_tier"
_ROW_PARAMETERS = ("tier_above", "tier_rate")
_BETWEEN_TIERS = re.compile(r"[;\n]|(?<=%) *,")

TierList = tuple[Tier[Decimal], ...]


class TierRow(NamedTuple):
    above: str = ""
    rate: str = ""


def _rows_in(text: str) -> list[TierRow]:
    pairs = (each.partition(":") for each in _BETWEEN_TIERS.split(text) if each.strip())
    return [TierRow(above.strip(), rate.strip()) for above, _, rate in pairs]


def _sent_rows(data: Request) -> list[TierRow]:
    columns = map(data.getlist, _ROW_PARAMETERS) if isinstance(data, QueryDict) else ()
    return [TierRow(*map(str.strip, cells)) for cells in zip_longest(*columns, fillvalue="")]


class TiersField(Field):
    takes = "Pairs of a balance and its rate, the first from 0, like 0:3%;5000:1%."

    def choices_said(self, text: str) -> dict[str, str]:
        said = [rates.split_words(row.rate) for row in _rows_in(text)[: limits.MAX_TIERS]]
        return {"rate_is": "apy"} if any(each.kind == "apy" for each in said) else {}

    def read(self, text: str) -> TierList:
        rows = _rows_in(text)[: limits.MAX_TIERS + 1]
        if not all(map(all, rows)):
            like = "" if ":" in text else ", like 0:3%;5000:1%"
            raise Refusal(f"Give each tier an amount and a rate{like}.")
        typed = [self._rate(row.rate, rows[0].rate) for row in rows]
        bare_as = self.context.rate_as
        if not bare_as and (bare_as := rates.bare_rates_are(typed)):
            self.context.notes.append(rates.bare_rates_note("tiers", bare_as))
        pairs = zip(rows, typed, strict=True)
        read = [Tier(self._above(row.above), rate.value(bare_as)) for row, rate in pairs]
        return tiers.in_order(self.validated(read))

    def _above(self, text: str) -> Decimal:
        return amounts.check_size(amounts.scan_typed(text).value(self.context.mark))

    def _rate(self, text: str, first: str) -> TypedRate:
        words, usual = rates.split_words(text), rates.split_words(first)
        if words.per not in ("", usual.per or "year"):
            raise Refusal(f"Write {quoted(text)} for the same period as the first rate.")
        return rates.scan_rate(words.figure)

    def for_link(self, text: str, value: TierList) -> str:
        return self.as_read(value)

    def as_read(self, value: TierList) -> str:
        return ";".join(f"{amounts.plain(above)}:{rates.plain_rate(rate)}" for above, rate in value)


class TiersGroup(FieldGroup):
    """However the tiers came, `tiers` has them all and `rate` has the first one's."""

    fields = {
        "tiers": TiersField("Tiers"),
        "tier_method": ChoiceField(
            "A tier’s rate applies to",
            {"slices": "Only the part in that tier", "whole": "The whole balance"},
        ),
    }
    parameters = _ROW_PARAMETERS
    buttons = (_ADD_TIER,)

    def has_figures(self, data: Request) -> bool:
        return any(map(any, _sent_rows(data)))

    def gather(
        self, form: type[CaseForm], typed: Typed, data: Request, upload: Upload | None
    ) -> Typed:
        fields, sent, notes = dict(typed.fields), _sent_rows(data), typed.notes
        if self.has_figures(data) and not (typed.source and typed.source.was_restored):
            every = (TierRow("0", fields.get("rate", "")), *filter(any, sent))
            fields["tiers"] = ";".join(map(":".join, every))
        if (listed := _rows_in(fields.get("tiers", ""))) and listed[0].rate:
            fields["rate"] = listed[0].rate
        if "tiers" in data and data.get("rate", "").strip() not in ("", fields.get("rate")):
            notes = [*notes, "The tiers were used in place of the rate."]
        adds = _ADD_TIER in data
        rows = min(len(sent) + adds, limits.MAX_TIERS)
        return replace(typed, fields=fields, notes=notes, tier_rows=rows, adds_a_tier=adds)

    def clean(self, form: CaseForm) -> None:
        is_asked_for = "rate" not in form.data and form.case_class.declared()["rate"].required
        if is_asked_for:  # The first tier lacks only its rate, and one message about that will do.
            form.errors.pop("tiers", None)
        if (read := form.cleaned_data.get("tiers")) and not form.has_error("rate"):
            form.cleaned_data["rate"] = Fraction(read[0].rate)

    def for_link(self, form: CaseForm, fields: dict[str, str]) -> dict[str, str]:
        return self.for_export(fields)

    def for_export(self, fields: dict[str, str]) -> dict[str, str]:
        unused = "rate" if "tiers" in fields else "tier_method"
        return {name: text for name, text in fields.items() if name != unused}


TIERS = TiersGroup()


def tier_rows(form: CaseForm) -> list[TierRow]:
    """The rows after the first tier. A link's are as read, since the form reads bare rates as %."""
    rows = _rows_in(form.data.get("tiers", ""))
    if (read := form.value_of("tiers")) and not form.typed.was_sent:
        rows = _rows_in(form.field("tiers").as_read(read))
    rows = rows[1:] if rows and rows[0].above == "0" else rows
    return rows + [TierRow()] * max(form.typed.tier_rows - len(rows), not rows)
