"""What every case shares: validating itself, its region, and the conventions of interest."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, fields
from datetime import date
from enum import StrEnum
from functools import cache, cached_property
from typing import Annotated, Any, ClassVar, NamedTuple, Self, cast, get_args, get_origin

from calculator import locales
from calculator.cases.validators import (
    YES_OR_NO,
    Day,
    DecimalPlaces,
    Name,
    OneOf,
    Required,
    Validator,
)
from calculator.interest.day_counts import ACT_365, DAY_COUNTS, DayCount
from calculator.interest.rules import (
    DAILY_RATE_ROUNDINGS,
    PER_DIEM_ROUNDINGS,
    Compounding,
    RatePer,
    Rules,
    Yield,
)
from calculator.problems import Problem, Refusal, missing
from calculator.working.rounding import Mode, Rounding
from calculator.writing import Writer, writer_for

# The fields that were given, by name. One that could not be read is there, as None.
Given = Mapping[str, Any]

NAMES = ("creditor", "debtor", "title", "reference")  # For the document. They change no figure.
REGION_FIELDS = ("currency", "locale")
ROUNDING_FIELDS = ("rounding", "round_per_diem", "round_daily_rate")
ENTER_PRINCIPAL = "Enter the amount that earns interest."
ENTER_RATE = "Enter the rate, like 5%."
ENTER_START = "Enter the start date."
ENTER_END = "Enter the end date."
_FOR_THE_WRITER = ("locale", "currency", "places")


class RateIs(StrEnum):
    """Whether a rate includes compounding. A loan or a card may leave that unsaid."""

    UNSAID = ""
    NOMINAL = "nominal"
    APY = "apy"


class CaseField(NamedTuple):
    validator: Validator | None
    required: Required | None
    is_optional: bool  # The field's type admits None.
    default: object


def _case_field(annotation: Any, default: object) -> CaseField:
    """The validator is the one in the annotation, or else that of a date, a bool or an enum."""
    kind, *marks = get_args(annotation) if get_origin(annotation) is Annotated else (annotation,)
    validators = [mark for mark in marks if not isinstance(mark, Required)]
    required = next((mark for mark in marks if isinstance(mark, Required)), None)
    kinds = get_args(kind) or (kind,)
    if date in kinds:
        validators.append(Day())
    elif kind is bool:
        validators.append(YES_OR_NO)
    elif isinstance(kind, type) and issubclass(kind, StrEnum):
        validators.append(OneOf(kind))
    return CaseField(next(iter(validators), None), required, type(None) in kinds, default)


@dataclass(frozen=True, kw_only=True)
class Case:
    """The input of one calculation. Making one that cannot stand raises `Refusal`.

    Its fields are named as the site's. A what-if is `dataclasses.replace`.
    """

    varying_defaults: ClassVar[Collection[str]] = ()  # The fields that `defaults` can set.

    locale: Annotated[str, OneOf(("", *locales.LOCALES))] = ""
    creditor: Annotated[str, Name()] = ""
    debtor: Annotated[str, Name()] = ""
    title: Annotated[str, Name()] = ""
    reference: Annotated[str, Name()] = ""

    def __post_init__(self) -> None:
        for name, (validator, required, is_optional, default) in self.declared().items():
            value = getattr(self, name)
            is_left_out = value is default or (value is None and (required or is_optional))
            if validator and not is_left_out:
                writer = writer_for() if name in _FOR_THE_WRITER else self.writer
                try:
                    object.__setattr__(self, name, validator.clean(value, writer))
                except Refusal as refusal:
                    raise Refusal(refusal.problem.message, name, refusal.problem.place) from None
                except TypeError as error:
                    raise TypeError(f"{name}: {error}") from None
        for problem in self.missing(self.given):
            raise Refusal(problem.message, problem.field)
        self.check()

    @classmethod
    @cache
    def declared(cls) -> dict[str, CaseField]:
        return {each.name: _case_field(each.type, each.default) for each in fields(cls)}

    @classmethod
    def of(cls, **values: Any) -> Self:
        """The case for these fields, with the defaults that follow from them."""
        return cls(**{**cls.defaults(values), **values})

    @classmethod
    def defaults(cls, values: Given) -> Mapping[str, str]:
        """The defaults that depend on another field, as a claim's do on its law."""
        return {}

    @classmethod
    def unused(cls, given: Given) -> set[str]:
        """The fields that the other choices leave out of the calculation."""
        return set()

    @classmethod
    def missing(cls, given: Given) -> Iterator[Problem]:
        """The fields still needed. A form asks before there is a case, to report them all."""
        for name, field in cls.declared().items():
            if field.required and name not in given:
                yield missing(name, field.required.message)

    def check(self) -> None:
        """Refuses fields that do not go together. Making a period or the rules checks those."""

    def calculate(self) -> object:
        """The result. A limit that only the working can find raises `Refusal` here."""
        raise NotImplementedError

    @property
    def given(self) -> dict[str, Any]:
        values = ((name, getattr(self, name)) for name in self.declared())
        return {name: value for name, value in values if value is not None}

    def key_of(self, name: str) -> str:
        """The text that stands for this case's choice in a link."""
        options = cast(OneOf, self.declared()[name].validator).options
        return next(key for key, value in options.items() if value == getattr(self, name))

    @property
    def writer(self) -> Writer:
        return writer_for(self.locale)


@dataclass(frozen=True, kw_only=True)
class RateCase(Case):
    """A case with money and a rate. `places` replaces the currency's own decimals."""

    currency: Annotated[str, OneOf(locales.currencies().keys())] = locales.DEFAULT_CURRENCY
    places: Annotated[int | None, DecimalPlaces()] = None
    rate_per: RatePer = RatePer.YEAR

    @cached_property
    def writer(self) -> Writer:
        return writer_for(self.locale, self.currency, self.places)

    @cached_property
    def rules(self) -> Rules:
        rules = Rules(**{"rounding": Rounding(self.writer.places), **self._rule_choices()})
        rules.check_early_rounding()
        return rules

    def _rule_choices(self) -> dict[str, Any]:
        """The fields of `Rules` that this kind of case sets."""
        return {"rate_per": self.rate_per}

    def _savings_yield(self, basis: DayCount, compounding: Compounding) -> Yield:
        quoted = Yield.of_savings(basis, compounding)
        return quoted._replace(name="AER") if self.currency in ("GBP", "EUR") else quoted


@dataclass(frozen=True, kw_only=True)
class ConventionsCase(RateCase):
    """A case whose day count and rounding are chosen, where a checker would search for them."""

    basis: Annotated[DayCount, OneOf(DAY_COUNTS)] = ACT_365
    rounding: Mode = Mode.HALF_UP
    round_per_diem: Annotated[Rounding | None, OneOf({"": None, **PER_DIEM_ROUNDINGS})] = None
    round_daily_rate: Annotated[Rounding | None, OneOf({"": None, **DAILY_RATE_ROUNDINGS})] = None

    def _rule_choices(self) -> dict[str, Any]:
        return super()._rule_choices() | {
            "rounding": Rounding(self.writer.places, self.rounding),
            "round_per_diem": self.round_per_diem,
            "round_daily_rate": self.round_daily_rate,
        }


@dataclass(frozen=True, kw_only=True)
class AprCase(ConventionsCase):
    """A loan or a card, whose APR includes compounding in the UK and the EU but not in the US."""

    rate_is: RateIs = RateIs.UNSAID

    @property
    def rate_may_be_apr(self) -> bool:
        """Whether to ask if the rate, taken here as a simple one, is a UK or EU APR."""
        is_open = self.rate_is is RateIs.UNSAID and self.rate_per is RatePer.YEAR
        return is_open and locales.apr_includes_compounding(self.currency, self.locale)

    def _apr(self, times_a_year: int) -> Yield | None:
        return Yield("APR", times_a_year) if self.rate_is is RateIs.APY else None
