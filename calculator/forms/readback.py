"""How a field is being read, said back under it, with any other reading one tap away."""

from datetime import date
from fractions import Fraction
from typing import NamedTuple

from calculator.answers.answer import Offer
from calculator.forms.base import CaseForm
from calculator.forms.fields import AmountField, DateField, MarginField, RateField
from calculator.forms.groups import has_a_yield_it_cannot_take
from calculator.forms.year_start import YearStartField
from calculator.links import Link, address
from calculator.problems import Refusal
from calculator.reading.amounts import symbol_in
from calculator.reading.characters import fold
from calculator.reading.dates import TODAY, Order, TypedDate, find_date
from calculator.reading.rates import plain_rate, scan_rate, split_words
from calculator.reading.symbols import currency_symbols
from calculator.working.rounding import to_decimal, with_places

_MOST_CURRENCIES_OFFERED = 4
# Past this, a small percentage is unlikely to have been meant as a decimal.
_HIGHEST_LIKELY_RATE = Fraction(1, 5)
_FOR_COMPOUNDING = ("principal", "rate", "term", "term_unit", "start", "end", "currency", "locale")


class Readback(NamedTuple):
    """`unit` stands inside the field, and the rest under it."""

    text: str = ""
    unit: str = ""
    offers: tuple[Offer, ...] = ()
    link: Link | None = None
    is_supplied: bool = False  # The field is blank, and this stands for it.


def read_back(form: CaseForm, name: str) -> Readback:
    field = form.field(name)
    if (value := form.value_of(name)) is not None and name in form.supplied:
        written = form.writer.cash(value) if isinstance(field, AmountField) else form.supplied[name]
        written = form.writer.date(value) if isinstance(value, date) else written
        unit = "%" if isinstance(field, RateField) else ""
        return Readback(f"From the file: {written}", unit, is_supplied=True)
    if name in form.look_ups:
        return Readback("Our table does not reach that date.", "%", link=form.look_ups[name])
    if isinstance(field, MarginField):
        return _margin(form, name)
    if isinstance(field, AmountField):
        return _amount(form, name)
    if isinstance(field, RateField):
        return _rate(form, name, field)
    if isinstance(field, DateField):
        return _date(form, name)
    if isinstance(field, YearStartField) and value:
        return Readback(f"Each {field.written(value)}")
    return Readback(field.help_text)


def _amount(form: CaseForm, name: str) -> Readback:
    writer, value = form.writer, form.value_of(name)
    unit = "" if form.units.get(name) == "currency" else writer.currency
    if value is None:
        return Readback(form.field(name).help_text, unit)
    if not form.context.fits(symbol := symbol_in(form.data[name])):
        possible = currency_symbols()[symbol][:_MOST_CURRENCIES_OFFERED]
        offers = (Offer(code, "currency", code) for code in possible)
        return Readback("Which currency?", unit, tuple(offers))
    return Readback(writer.money(with_places(to_decimal(value), writer.places)), unit)


def _rate(form: CaseForm, name: str, field: RateField) -> Readback:
    if name == "rate" and has_a_yield_it_cannot_take(form):
        own = form.link_fields()
        fields = {each: own.get(each, "") for each in _FOR_COMPOUNDING}
        fields |= {"rate_as": form.context.rate_as, "draft": "1"}
        return Readback(
            link=Link("Use it for compound interest", address("/compound-interest/", fields))
        )
    rate = form.value_of(name)
    if rate is None:
        unit = "%" if field.bare_as else "% or r"
        return Readback(field.help_text, "" if "%" in form.data.get(name, "") else unit)
    text = fold(form.shown_text(name))
    figure = split_words(text).figure
    typed = scan_rate(figure)
    said = f"{form.writer.percent(rate)} a {form.choice('rate_per', 'year')}"
    if not typed.is_bare_decimal:
        return Readback(said, "" if typed.shift else "%")
    is_decimal = rate == typed.number
    other = typed.value("percent" if is_decimal else "decimal")
    retyped = text.replace(figure, plain_rate(other), 1)  # Words such as “a month” stay.
    offer = Offer(f"I meant {form.writer.percent(other)}", name, retyped)
    if is_decimal:
        return Readback(f"Read as {said}", "decimal", (offer,))
    return Readback(said, "%", (offer,) if other <= _HIGHEST_LIKELY_RATE else ())


def _margin(form: CaseForm, name: str) -> Readback:
    margin, text = form.value_of(name), form.data.get(name, "")
    said = form.field(name).help_text
    if margin is not None:
        said = f"{form.writer.percent(abs(margin))} {'below' if margin < 0 else 'above'} it"
    return Readback(said, "" if "%" in text else "%")


def _date(form: CaseForm, name: str) -> Readback:
    if offers := date_offers(form, find_date(form.data.get(name, ""), form.context.locale)):
        return Readback(offers=offers)
    if day := form.value_of(name):
        is_behind = name in form.may_follow_today and day < date.today()
        offers = (Offer("Up to today", name, TODAY),) if is_behind else ()
        return Readback(f"{day:%a}, {form.writer.date(day)}", offers=offers)
    like = f"Like {form.writer.date(date(2025, 3, 31))}"
    return Readback(form.field(name).help_text or like)


def date_offers(form: CaseForm, typed: TypedDate | None) -> tuple[Offer, ...]:
    """Both readings of 03/04/2025, unless another date shows which is meant."""
    if not typed or not typed.is_ambiguous:
        return ()
    if form.order_shown_by_dates and not form.choice("date_order"):
        return ()
    try:
        days = {order: typed.value(order, near=date.today()) for order in Order}
    except Refusal:
        return ()
    return tuple(
        Offer(form.writer.day_and_month(day), "date_order", order, order is form.context.order)
        for order, day in days.items()
    )
