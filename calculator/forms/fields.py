"""Form fields. Each keeps what was typed and hands it to the one reader for its kind."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Self

from django import forms
from django.core.exceptions import ValidationError

from calculator import locales
from calculator.limits import Refusal
from calculator.reading import amounts, rates
from calculator.reading.characters import quoted
from calculator.reading.dates import Order, scan_date
from calculator.working.rounding import to_decimal, with_places

_ABOVE_ZERO = "This must be above zero."


class ReadingContext(NamedTuple):
    """What is decided once for a form, and where readers leave their remarks."""

    locale: str
    currency: str
    order: Order | None
    notes: list[str]

    @property
    def mark(self) -> str:
        return locales.decimal_mark(self.locale) if self.locale else ""

    def check_symbol(self, symbol: str) -> None:
        if symbol and self.currency not in amounts.currency_symbols()[symbol]:
            self.notes.append(
                f"An amount was marked {symbol.upper()}, but the answer is written in "
                f"{self.currency}. Nothing was converted; set the currency under More options."
            )


class Field(forms.Field):
    """The form sets `context` and `is_set_aside`. A blank field is cleaned to None."""

    inputmode = "text"
    context: ReadingContext
    is_set_aside = False

    def __init__(self, label: str, hint: str = "", *, missing: str = "", **options: Any) -> None:
        """`missing` is the message for a blank field; without one the field is optional."""
        super().__init__(
            label=label,
            help_text=hint,
            required=bool(missing),
            error_messages={"required": missing},
            **options,
        )

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """Each form gets a copy. None changes a field's widget or messages, so those are shared."""
        return copy(self)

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

    def as_read(self, value: Any) -> str:
        """The value for the JSON reply."""
        return str(value)

    def as_text(self, value: Any) -> str:
        """Text that reads back as this value, in any locale."""
        return self.as_read(value)


class NumberField(Field):
    inputmode = "decimal"

    def __init__(
        self,
        label: str,
        hint: str = "",
        *,
        missing: str = "",
        zero: bool = False,
        negative: bool = False,
    ) -> None:
        super().__init__(label, hint, missing=missing)
        self.allows_zero, self.allows_negative = zero or negative, negative
        if negative:
            self.inputmode = "text"  # A phone's number pad has no minus.

    def read(self, text: str) -> Fraction:
        numeral = amounts.scan(text)
        self.check_symbol(numeral)
        value = amounts.check_size(numeral.value(self.context.mark))
        if value < 0 and not self.allows_negative:
            raise Refusal("This cannot be negative." if self.allows_zero else _ABOVE_ZERO)
        if not value and not self.allows_zero:
            raise Refusal(_ABOVE_ZERO)
        return Fraction(value)

    def check_symbol(self, numeral: amounts.Numeral) -> None:
        if numeral.symbol:
            raise Refusal(f"{quoted(numeral.text)} is not a plain number.")

    def as_read(self, value: Fraction) -> str:
        return f"{with_places(to_decimal(value), 0):f}"

    def as_text(self, value: Fraction) -> str:
        return amounts.plain(to_decimal(value))


class WholeNumberField(NumberField):
    def read(self, text: str) -> Fraction:
        value = super().read(text)
        if value.denominator != 1:
            raise Refusal("Enter a whole number.")
        return value


class AmountField(NumberField):
    def check_symbol(self, numeral: amounts.Numeral) -> None:
        self.context.check_symbol(numeral.symbol)

    def read(self, text: str) -> Fraction:
        value, places = super().read(text), locales.currency_places(self.context.currency)
        if not amounts.has_places(to_decimal(value), places):
            self.on_extra_decimals(
                f"{quoted(text)} was read as {self.as_read(value)}, which has more than the "
                f"{places} decimals of {self.context.currency}.",
            )
        return value

    def on_extra_decimals(self, message: str) -> None:
        self.context.notes.append(f"{message} It was used unrounded.")


class StatementAmountField(AmountField):
    """An amount that must be in whole cents, or a statement's rows would not add up."""

    def on_extra_decimals(self, message: str) -> None:
        raise Refusal(message)


class RateField(Field):
    inputmode = "decimal"

    def __init__(
        self, label: str, hint: str = "", *, missing: str = "", zero: bool = False
    ) -> None:
        super().__init__(label, hint, missing=missing)
        self.allows_zero = zero

    def read(self, text: str) -> Fraction:
        rate = rates.scan_rate(text).value()
        if not rate and not self.allows_zero:
            raise Refusal(_ABOVE_ZERO)
        return Fraction(rate)

    def as_read(self, value: Fraction) -> str:
        return f"{with_places(to_decimal(value), 0):f}"

    def as_text(self, value: Fraction) -> str:
        return rates.plain_rate(Decimal(self.as_read(value)))


class DateField(Field):
    def read(self, text: str) -> date:
        typed = scan_date(text, self.context.locale)
        day = typed.value(self.context.order)
        if typed.remark:
            self.context.notes.append(typed.remark)
        return day


class ChoiceField(Field):
    """It accepts the keys of `options`, in any case. Blank means `initial`, the default.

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
        self.spellings = dict.fromkeys(("on", "true", "yes", "1"), "on")
        self.spellings |= dict.fromkeys(("off", "false", "no", "0"), "")
