"""What every calculator's form does: give its fields one context, and say what they read."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from functools import cached_property, partial
from itertools import chain, islice
from keyword import iskeyword
from typing import Any, ClassVar, Self, cast

from crispy_forms.layout import Div, Layout
from django import forms
from django.core.files.uploadedfile import UploadedFile

from calculator import locales
from calculator.answers.answer import Offer
from calculator.cases.base import NAMES, Case
from calculator.exports.cells import Input, Inputs
from calculator.forms.fields import (
    AmountField,
    ChoiceField,
    DateField,
    Field,
    NameField,
    RateField,
    ReadingContext,
)
from calculator.links import Link
from calculator.problems import Problem, Refusal
from calculator.reading.amounts import symbol_in
from calculator.reading.characters import quoted
from calculator.reading.dates import Order, TypedDate, decide_order, find_date
from calculator.reading.symbols import currency_named, currency_symbols
from calculator.writing import Writer, writer_for

OptionGroups = dict[str, tuple[str, ...]]  # The fields under each heading.

# Marks figures that come from our own form, not from a link or a program.
SENT = "sent"
# Links and exports spell out each rate and date, so they do not need these.
_HOW_TO_READ = ("rate_as", "date_order")
_FIRST_IN_LINKS = ("principal", "rate", "term", "start", "end")


class ReadingForm(forms.Form):
    """Its `data` is what was typed in its own fields, less the blanks."""

    case_class: ClassVar[type[Case]] = Case
    layout: Layout  # The fields that are always in view.
    takes_files: ClassVar[bool] = False
    has_converter: ClassVar[bool] = False
    button_text: ClassVar[str] = "Calculate"
    more_options: ClassVar[OptionGroups] = {}
    units: ClassVar[dict[str, str]] = {}  # The choice that stands inside a field.
    presets: ClassVar[tuple[str, ...]] = ("currency", "locale", *NAMES)  # The example takes them.
    may_follow_today: ClassVar[tuple[str, ...]] = ()  # Dates that someone returning wants moved on.

    def __init__(self, data: Mapping[str, Any], upload: UploadedFile[bytes] | None = None) -> None:
        super().__init__(self.typed_in(data))
        self.was_sent = SENT in data
        for name, key in self.defaults(self.data).items():
            self.fields[name].initial = key
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self.warnings: list[tuple[str, list[Offer]]] = []
        # Blank fields, and what was put in their place: by the form, or from the visitor's file.
        self.suggested: set[str] = set()
        self.from_file: set[str] = set()
        self.look_ups: dict[str, Link] = {}  # Where to find what a field is being asked for.
        # These affect how each field is read, so they are settled first.
        self.said = self._choices_said() | self._currency_said()
        self.data = {**self.data, **self.said}
        locale, rate_as = self.valid_choice("locale"), self.valid_choice("rate_as")
        order = self._decide_date_order()
        self.context = ReadingContext(
            locale, self.writer, order, rate_as, self.notes, partial(self.choice_in, self.data)
        )
        self.adapt_fields()

    @classmethod
    def typed_in(cls, data: Mapping[str, Any]) -> dict[str, str]:
        fields = cast(dict[str, Field], cls.base_fields)
        return {
            name: field.trim(data[name])
            for name, field in fields.items()
            if name in data and data[name].strip()
        }

    @classmethod
    def parameters(cls) -> set[str]:
        return set(cls.base_fields)

    @classmethod
    def defaults(cls, typed: Mapping[str, str]) -> Mapping[str, str]:
        """Where one choice sets what other lists mean when they are left blank."""
        return {}

    @classmethod
    def example_for(cls, presets: Mapping[str, str]) -> Mapping[str, str]:
        """Where the example depends on what has been chosen."""
        return {}

    @classmethod
    def has_changed_shape(cls, data: Mapping[str, Any]) -> bool:
        """Whether a list has been changed that the form's words and fields depend on."""
        return False

    @classmethod
    def starting_choices(cls, data: Mapping[str, Any]) -> Mapping[str, str]:
        """Where a blank form differs from a link."""
        return {}

    @classmethod
    def choices_made(cls, data: Mapping[str, Any]) -> dict[str, str]:
        """The fields that a button sets."""
        name, _, text = data.get("set", "").partition("=")  # A reading offered under a field.
        return {name: text} if name else {}

    @classmethod
    def suggestions(cls, data: Mapping[str, Any], today: date) -> dict[str, str]:
        """What the form's blank fields stand for."""
        return {}

    @classmethod
    def has_figures(cls, data: Mapping[str, Any]) -> bool:
        """Whether anything has been typed, as against chosen."""
        fields = (cls.base_fields[name] for name in cls.typed_in(data))
        return any(not isinstance(field, ChoiceField | NameField) for field in fields)

    @cached_property
    def _options(self) -> dict[str, list[str]]:
        in_view = {pointer.name for pointer in self.layout.get_field_names()}
        groups = {
            title: [name for name in names if name in self.fields and name not in in_view]
            for title, names in (self.more_options | {"On the document": NAMES}).items()
        }
        return {title: names for title, names in groups.items() if names}

    def option_groups(self) -> dict[str, Layout]:
        return {
            title: Layout(Div(*names, css_class="fields")) for title, names in self._options.items()
        }

    def options_in_use(self) -> set[str]:
        """Leaves out a valid locale, which most visitors have without having chosen it."""
        usual = self.starting_choices(self.data)
        return {
            name
            for name in chain(*self._options.values())
            if name in self.errors
            or (
                (name in self.data or name in usual)
                and name != "locale"
                and self[name].value() != usual.get(name, self[name].initial)
            )
        }

    @classmethod
    def blank(cls, presets: Mapping[str, str]) -> Self:
        return cls({**cls.starting_choices(presets), **presets})

    @property
    def chosen_presets(self) -> tuple[tuple[str, str], ...]:
        return tuple((name, self.valid_choice(name)) for name in self.presets)

    def value_of(self, name: str) -> Any:
        """None if the field is blank, set aside or wrong."""
        self.is_valid()
        return self.cleaned_data.get(name)

    def shown_text(self, name: str) -> str:
        text, value = str(self.data.get(name, "")), self.value_of(name)
        return text if value is None else self.field(name).for_form(text, value)

    def fields_with_errors(self) -> list[str]:
        """In the order that the page has them."""
        in_view = (pointer.name for pointer in self.layout.get_field_names())
        return [name for name in dict.fromkeys((*in_view, *self.fields)) if name in self.errors]

    def messages_at(self, name: str) -> list[str]:
        """A field's errors, with those of the choice that stands inside it."""
        return [
            str(each)
            for own in (name, self.units.get(name, ""))
            for each in self.errors.get(own, ())
        ]

    def field(self, name: str) -> Field:
        return cast(Field, self.fields[name])

    @classmethod
    def choice_in(cls, typed: Mapping[str, str], name: str, fallback: str = "") -> str:
        """A choice, before the form is read. `fallback` stands in if it is invalid or not asked."""
        field = cls.base_fields.get(name)
        if not isinstance(field, ChoiceField):
            return fallback
        key = field.match(typed.get(name) or cls.defaults(typed).get(name))
        return fallback if key is None else key

    def valid_choice(self, name: str, fallback: str = "") -> str:
        return self.choice_in(self.data, name, fallback)

    @cached_property
    def writer(self) -> Writer:
        currency = self.valid_choice("currency", locales.DEFAULT_CURRENCY)
        return writer_for(self.valid_choice("locale"), currency)

    def set_aside(self) -> set[str]:
        """Fields that the other choices leave unused. They keep their text and are not read."""
        return set()

    def adapt_fields(self) -> None:
        """Fit each field, and whether it is required, to the other choices."""
        unused, declared = self.set_aside(), self.case_class.declared()
        for name in self.fields:
            field = self.field(name)
            field.context, field.is_set_aside = self.context, name in unused
            field.validator = declared[name].validator if name in declared else None

    def _texts_of(self, kind: type[Field]) -> dict[str, str]:
        unused = self.set_aside()
        return {
            name: text
            for name, text in self.data.items()
            if isinstance(self.fields[name], kind) and name not in unused
        }

    def _choices_said(self) -> dict[str, str]:
        said: dict[str, str] = {}
        for name, text in self._texts_of(Field).items():
            with suppress(Refusal):  # The field reports it when it is read.
                said |= self.field(name).choices_said(text)
        return {name: key for name, key in said.items() if key and name in self.fields}

    def typed_amounts(self) -> list[str]:
        return list(self._texts_of(AmountField).values())

    def _currency_said(self) -> dict[str, str]:
        """A link's currency stands. Our form always sends one, so there a symbol overrules it."""
        if "currency" in self.data and not self.was_sent:
            return {}
        symbol = next(filter(None, map(symbol_in, self.typed_amounts())), "")
        if not symbol or self.valid_choice("currency") in currency_symbols()[symbol]:
            return {}
        return {"currency": named} if (named := currency_named(symbol)) else {}

    def find_dates(self) -> list[TypedDate]:
        locale = self.valid_choice("locale")
        found = (find_date(text, locale) for text in self._texts_of(DateField).values())
        return list(filter(None, found))

    @cached_property
    def typed_dates(self) -> list[TypedDate]:
        return self.find_dates()

    @property
    def uses_today(self) -> bool:
        return any(typed.is_today for typed in self.typed_dates)

    def _decide_date_order(self) -> Order | None:
        if chosen := self.valid_choice("date_order"):
            return Order(chosen)
        return decide_order(self.typed_dates, self.valid_choice("locale"))

    @cached_property
    def order_shown_by_dates(self) -> Order | None:
        return decide_order(self.typed_dates, "")

    def _note_assumed_order(self) -> None:
        order = self.context.order
        if order and not self.valid_choice("date_order") and not self.order_shown_by_dates:
            ambiguous = (typed for typed in self.typed_dates if typed.is_ambiguous)
            self.notes += (
                f"{quoted(typed.text)} was read with the {order.first} first."
                for typed in islice(ambiguous, 1)
            )

    def clean(self) -> dict[str, Any]:
        """Leaves out what is blank or set aside."""
        self._note_assumed_order()
        self.cleaned_data = {
            name: value for name, value in self.cleaned_data.items() if value is not None
        }
        return self.cleaned_data

    def case_values(self) -> dict[str, Any]:
        values = {
            f"{name}_" if iskeyword(name) else name: value
            for name, value in self.cleaned_data.items()
        }
        return {name: value for name, value in values.items() if name in self.case_class.declared()}

    def case(self) -> Case:
        return self.case_class.of(**self.case_values())

    def refuse(self, refusal: Refusal) -> None:
        self.report(refusal.problem)

    def report(self, problem: Problem) -> None:
        self.problems.append(problem)
        error = forms.ValidationError(str(problem), "required" if problem.is_missing else "invalid")
        self.add_error(problem.field if problem.field in self.fields else None, error)

    def messages(self) -> dict[str, list[str]]:
        return {name: [str(each) for each in errors] for name, errors in self.errors.items()}

    def is_only_unfinished(self) -> bool:
        errors = self.errors.as_data().values()
        return all(error.code == "required" for each in errors for error in each)

    def inputs(self) -> Inputs:
        texts, inputs = self.as_text(), {}
        for name, value in self.cleaned_data.items():
            field = self.field(name)
            is_rate, is_name = isinstance(field, RateField), isinstance(field, NameField)
            read, text = field.as_read(value), texts.get(name, "")
            inputs[name] = Input(str(field.label), value, read, text, is_rate, is_name)
        return inputs

    def as_text(self) -> dict[str, str]:
        """Every field that was read, written so that it means the same wherever it is sent."""
        texts = {name: self.field(name).as_text(value) for name, value in self.cleaned_data.items()}
        return {name: text for name, text in texts.items() if text and name not in _HOW_TO_READ}

    def link_fields(self) -> dict[str, str]:
        """The fields of a link to this page: as typed, less defaults, with dates in ISO."""
        fields = {}
        self.is_valid()
        # Always in one order, since a saved calculation is compared with its link.
        for name in filter(self.data.__contains__, dict.fromkeys((*_FIRST_IN_LINKS, *self.fields))):
            field, text, value = self.field(name), self.data[name], self.cleaned_data.get(name)
            if value is not None:
                text = field.for_link(text, value)
            # A date that could not be read is not spelt out, and may yet need its order.
            is_spent = name in _HOW_TO_READ and not (name == "date_order" and self.errors)
            if text != field.initial and not field.is_set_aside and not is_spent:
                fields[name] = text
        return fields
