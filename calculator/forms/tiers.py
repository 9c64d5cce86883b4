"""Tiered rates. A link has them all in `tiers`; the form has the rate, then a row for each."""

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest
from typing import Any, NamedTuple

from crispy_forms.layout import Layout
from django.http import QueryDict

from calculator import limits
from calculator.forms.common import ConventionsForm
from calculator.forms.fields import ChoiceField, Field
from calculator.interest import tiers
from calculator.interest.tiers import Tier
from calculator.problems import Refusal
from calculator.reading import amounts, rates
from calculator.reading.characters import quoted
from calculator.reading.rates import TypedRate

ADD_TIER = "add_tier"
_ROW_PARAMETERS = ("tier_above", "tier_rate")
_BETWEEN_TIERS = re.compile(r"[;\n]|(?<=%) *,")

Tiers = tuple[Tier[Decimal], ...]


class TierRow(NamedTuple):
    above: str = ""
    rate: str = ""


def _rows_in(text: str) -> list[TierRow]:
    pairs = (each.partition(":") for each in _BETWEEN_TIERS.split(text) if each.strip())
    return [TierRow(above.strip(), rate.strip()) for above, _, rate in pairs]


def _sent_rows(data: Mapping[str, Any]) -> list[TierRow]:
    columns = map(data.getlist, _ROW_PARAMETERS) if isinstance(data, QueryDict) else ()
    return [TierRow(*map(str.strip, cells)) for cells in zip_longest(*columns, fillvalue="")]


class TiersField(Field):
    def choices_said(self, text: str) -> dict[str, str]:
        said = [rates.split_words(row.rate) for row in _rows_in(text)[: limits.MAX_TIERS]]
        return {"rate_is": "apy"} if any(each.kind == "apy" for each in said) else {}

    def read(self, text: str) -> Tiers:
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

    def for_link(self, text: str, value: Tiers) -> str:
        return self.as_read(value)

    def as_read(self, value: Tiers) -> str:
        return ";".join(f"{amounts.plain(above)}:{rates.plain_rate(rate)}" for above, rate in value)


class TiersForm(ConventionsForm):
    tiers = TiersField("Tiers")
    tier_method = ChoiceField(
        "A tier’s rate applies to",
        {"slices": "Only the part in that tier", "whole": "The whole balance"},
    )

    tier_method_layout = Layout("tier_method")

    def __init__(self, data: Mapping[str, Any], *args: Any) -> None:
        super().__init__(data, *args)
        self.wants_a_tier = ADD_TIER in data
        self._tier_rows_wanted = min(len(_sent_rows(data)) + self.wants_a_tier, limits.MAX_TIERS)
        if "tiers" in data and data.get("rate", "").strip() not in ("", self.data.get("rate")):
            self.notes.append("The tiers were used in place of the rate.")

    @classmethod
    def parameters(cls) -> set[str]:
        return super().parameters() | set(_ROW_PARAMETERS)

    @classmethod
    def typed_in(cls, data: Mapping[str, Any]) -> dict[str, str]:
        """Whichever way they came, `tiers` has them all and `rate` has the first one's."""
        typed = super().typed_in(data)
        if rows := [row for row in _sent_rows(data) if any(row)]:
            every = (TierRow("0", typed.get("rate", "")), *rows)
            typed["tiers"] = ";".join(map(":".join, every))
        elif (listed := _rows_in(typed.get("tiers", ""))) and listed[0].rate:
            typed["rate"] = listed[0].rate
        return typed

    def tier_rows(self) -> list[TierRow]:
        """Those after the first. As they were read, since the form reads bare rates its own way."""
        rows = _rows_in(self.data.get("tiers", ""))
        if (read := self.value_of("tiers")) and not self.was_sent:
            rows = _rows_in(self.field("tiers").as_read(read))
        rows = rows[1:] if rows and rows[0].above == "0" else rows
        return rows + [TierRow()] * max(self._tier_rows_wanted - len(rows), not rows)

    def clean(self) -> dict[str, Any]:
        if self.has_error("rate") and "rate" not in self.data:
            self.errors.pop("tiers", None)  # All that the first tier lacks is this.
        if read := self.cleaned_data.get("tiers"):
            self.cleaned_data["rate"] = Fraction(read[0].rate)
        return super().clean()

    @property
    def bare_decimal_rate(self) -> TypedRate | None:
        return None if "tiers" in self.data else super().bare_decimal_rate

    def as_text(self) -> dict[str, str]:
        return self._without_the_unused(super().as_text())

    def link_fields(self) -> dict[str, str]:
        return self._without_the_unused(super().link_fields())

    def _without_the_unused(self, fields: dict[str, str]) -> dict[str, str]:
        unused = "rate" if "tiers" in fields else "tier_method"
        return {name: text for name, text in fields.items() if name != unused}
