"""Form fields. Each keeps what was typed and hands it to the one reader for its kind."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from copy import copy
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Self

from django import forms
from django.core.exceptions import ValidationError

from calculator import locales
from calculator.cases.validators import ExcessDecimals, PlainNumber, Validator
from calculator.problems import Refusal
from calculator.reading import amounts, rates
from calculator.reading.characters import fold, quoted
from calculator.reading.dates import TODAY, Order, scan_date, split_unit
from calculator.reading.statement import other_currency
from calculator.reading.symbols import currency_named, currency_symbols
from calculator.working.rounding import to_decimal, with_places
from calculator.writing import Writer

SWITCH_WORDS = dict.fromkeys(("on", "true", "yes", "1"), "on") | dict.fromkeys(
    ("off", "false", "no", "0"), "off"
)

_TIMES_A_YEAR = {"week": 52, "quarter": 4}  # Periods that a rate is typed for but cannot have.


class ReadingContext(NamedTuple):
    """What is decided once for a form, and where readers leave their remarks."""

    locale: str
    writer: Writer
    order: Order | None
    rate_as: str
    notes: list[str]
    choice: Callable[[str], str]  # The key chosen in another field; empty if that is not valid.

    @property
    def mark(self) -> str:
        return locales.decimal_mark(self.locale) if self.locale else ""

    def shown_date(self, text: str) -> str:
        """A link's ISO date as the rest of the page writes dates, unless that would be misread."""
        with suppress(ValueError):
            day = date.fromisoformat(text)
            written = self.writer.date(day)
            if text == str(day) and scan_date(written, self.locale).value(self.order) == day:
                return written
        return text

    def fits(self, symbol: str) -> bool:
        return not symbol or self.writer.currency in currency_symbols()[symbol]

    def check_symbol(self, symbol: str) -> None:
        self.notes.extend(other_currency(symbol, self.writer))


class Field(forms.Field):
    """A field of text, cleaned to None if blank. The form sets `context` and `is_set_aside`."""

    takes = "Text."  # The field's description in /openapi.json.
    picker = ""  # The type of input that stands beside it, if any.
    help_text: str
    context: ReadingContext
    is_set_aside = False
    speaks_when_set_aside = False  # Words in it then still make their choices.
    validator: Validator | None = None  # The validator of the case's field of this name.

    def __init__(self, label: str, hint: str = "", **options: Any) -> None:
        """No field is required of itself, since the case says what it needs."""
        super().__init__(label=label, help_text=hint, required=False, **options)

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """A shallow copy for each form, since no form changes a field's widget or messages."""
        return copy(self)

    @property
    def inputmode(self) -> str:
        return "text"

    def trim(self, text: str) -> str:
        return text.strip()

    def clean(self, value: str | None) -> Any:
        return None if self.is_set_aside else super().clean(value)

    def to_python(self, value: str | None) -> Any:
        try:
            return self.read(value) if value else self.initial
        except Refusal as refusal:
            raise ValidationError(refusal.message, code="invalid") from None

    def read(self, text: str) -> Any:
        return text

    def validated(self, value: object) -> Any:
        return self.validator.clean(value, self.context.writer) if self.validator else value

    def choices_said(self, text: str) -> dict[str, str]:
        """The choices that words in the text make, as “3 months” chooses the term's unit."""
        return {}

    def for_link(self, text: str, value: Any) -> str:
        """What a link holds for text that was read as this value."""
        return text

    def for_form(self, text: str, value: Any) -> str:
        """The text that the form shows, which must mean the same when the form is sent."""
        return text

    def as_read(self, value: Any) -> str:
        """The value for the JSON reply."""
        return str(value)

    def as_text(self, value: Any) -> str:
        """Text that reads back as this value, in any locale."""
        return self.as_read(value)


class NameField(Field):
    takes = "One line of text."

    def read(self, text: str) -> str:
        return str(self.validated(text))

    def for_link(self, text: str, value: str) -> str:
        return value


class NumberField(Field):
    takes = "A number."

    @property
    def inputmode(self) -> str:
        """A phone's number pad has no minus."""
        is_signed = isinstance(self.validator, PlainNumber) and self.validator.negative
        return "text" if is_signed else "decimal"

    def read(self, text: str) -> Fraction:
        value = self.number(text)
        self.validated(value)
        return value

    def number(self, text: str) -> Fraction:
        return Fraction(amounts.check_size(self.scan(text).value(self.context.mark)))

    def scan(self, text: str) -> amounts.Numeral:
        numeral = amounts.scan(text)
        if numeral.symbol:
            raise Refusal(f"{quoted(numeral.text)} is not a plain number.")
        return numeral

    def as_read(self, value: Fraction) -> str:
        return f"{with_places(to_decimal(value), 0):f}"

    def as_text(self, value: Fraction) -> str:
        return amounts.plain(to_decimal(value))


class TermField(NumberField):
    takes = "A number in term_unit, or with its own unit, like 3 months."

    def read(self, text: str) -> Fraction:
        return super().read(split_unit(text)[0])

    def choices_said(self, text: str) -> dict[str, str]:
        return {"term_unit": split_unit(text)[1]}

    def for_link(self, text: str, value: Fraction) -> str:
        return split_unit(text)[0]


class AmountField(NumberField):
    takes = "An amount, like 1250.50."

    def scan(self, text: str) -> amounts.Numeral:
        numeral = amounts.scan_typed(text)
        self.context.check_symbol(numeral.symbol)
        return numeral

    def read(self, text: str) -> Fraction:
        value, writer = self.number(text), self.context.writer
        excess = (
            f"{quoted(text)} was read as {self.as_read(value)}, which has more than the "
            f"{writer.places} decimals of {writer.currency}."
        )
        try:
            self.validated(value)
        except ExcessDecimals:
            raise Refusal(excess) from None
        if not amounts.has_places(to_decimal(value), writer.places):
            self.context.notes.append(f"{excess} It was used unrounded.")
        return value

    def for_link(self, text: str, value: Fraction) -> str:
        """A symbol that was overruled must not set the currency when the link is opened."""
        symbol = amounts.symbol_in(text)
        is_overruled = not self.context.fits(symbol) and currency_named(symbol)
        return self.as_text(value) if is_overruled else text


class RateField(NumberField):
    takes = "A rate, like 5%. A bare number below 1 is a decimal, unless rate_as says otherwise."

    def __init__(self, label: str, hint: str = "", *, bare_as: str = "percent") -> None:
        """`bare_as` is the `rate_as` that the form sends."""
        super().__init__(label, hint)
        self.bare_as = bare_as

    def number(self, text: str) -> Fraction:
        figure, per, _ = rates.split_words(text)
        rate = rates.scan_rate(figure).value(self.context.rate_as)
        if per in _TIMES_A_YEAR:
            yearly = self.context.writer.percent(Fraction(rate) * _TIMES_A_YEAR[per])
            raise Refusal(f"Give the rate for a year, a month or a day. This is {yearly} a year.")
        return Fraction(rate)

    def choices_said(self, text: str) -> dict[str, str]:
        _, per, kind = rates.split_words(text)
        return {"rate_per": "" if per in _TIMES_A_YEAR else per, "rate_is": kind}

    def for_link(self, text: str, value: Fraction) -> str:
        return self._meaning_the_same(rates.split_words(text).figure, value, rate_as="")

    def for_form(self, text: str, value: Fraction) -> str:
        return self._meaning_the_same(text, value, self.bare_as)

    def _meaning_the_same(self, text: str, value: Fraction, rate_as: str) -> str:
        """The text, with its unit spelt out if `rate_as` would give it another value."""
        is_same = rates.scan_rate(rates.split_words(text).figure).value(rate_as) == value
        return text if is_same else self.as_text(value)

    def as_text(self, value: Fraction) -> str:
        return rates.plain_rate(Decimal(self.as_read(value)))


class SecondRateField(RateField):
    """A rate beside the form's main one. Only the main one's words make the form's choices."""

    def choices_said(self, text: str) -> dict[str, str]:
        return {}

    def note_if_bare(self, figure: str, rate: Fraction, name: str = "") -> None:
        if rates.scan_rate(figure).is_bare_decimal and not self.context.rate_as:
            said = f"{name} {figure} was read as {self.context.writer.percent(rate)}."
            self.context.notes.append(said.lstrip())


class MarginField(SecondRateField):
    """What is added to an official rate. It can be below zero, and is always for a year."""

    def number(self, text: str) -> Fraction:
        size = fold(text).removeprefix("-")
        figure, per, kind = rates.split_words(size)
        if per not in ("", "year") or kind == "apy":
            raise Refusal("Give the margin in percentage points a year, like 2%.")
        margin = super().number(size)
        self.note_if_bare(figure, margin, "The margin")
        return margin if size == fold(text) else -margin

    def for_link(self, text: str, value: Fraction) -> str:
        return self.as_text(value)

    def for_form(self, text: str, value: Fraction) -> str:
        return text if self.context.rate_as == self.bare_as else self.as_text(value)


class DateField(Field):
    takes = "A date, like 2025-03-31, or today."
    picker = "date"

    def read(self, text: str) -> date:
        typed = scan_date(text, self.context.locale)
        day = typed.value(self.context.order)
        if remark := typed.remark(self.context.writer.date):
            self.context.notes.append(remark)
        return day

    def for_link(self, text: str, value: date) -> str:
        return TODAY if scan_date(text, self.context.locale).is_today else value.isoformat()

    def for_form(self, text: str, value: date) -> str:
        return self.context.shown_date(text)


class ChoiceField(Field):
    """A list that takes the keys of `options`, in any case. Blank means `initial`, the default.

    Django's own ChoiceField copies its choices for each form, and there are 160 currencies.
    """

    widget: Any = forms.Select

    def __init__(
        self,
        label: str,
        options: Mapping[str, str],
        hint: str = "",
        *,
        default: str | None = None,
        widget: type[forms.Widget] | None = None,
    ) -> None:
        initial = next(iter(options)) if default is None else default
        super().__init__(label, hint, initial=initial, widget=widget)
        self.options = options
        self.spellings = {key.lower(): key for key in options}
        if "" in options:
            self.spellings["none"] = ""

    def match(self, text: str | None) -> str | None:
        return self.spellings.get(text.lower().replace("_", "-")) if text else self.initial

    def read(self, text: str) -> str:
        key = self.match(text)
        if key is None:
            raise Refusal(f"{quoted(text)} is not on the list. Choose one that is.")
        return key

    def for_link(self, text: str, value: str) -> str:
        return value

    def bound_data(self, data: str | None, initial: str) -> str:
        """The choice to show. One that is not on the list is shown as it came."""
        key = self.match(data) if data else initial
        return str(data) if key is None else key


class Switch(forms.CheckboxInput):
    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        """A checkbox would take any text, even “off”, for a tick."""
        return data.get(name)


class SwitchField(ChoiceField):
    def __init__(self, label: str, hint: str = "") -> None:
        super().__init__(label, {"": "", "on": ""}, hint, widget=Switch)
        self.spellings = {word: "on" if key == "on" else "" for word, key in SWITCH_WORDS.items()}
