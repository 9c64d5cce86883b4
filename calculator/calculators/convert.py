"""/convert/: one way of stating a rate, or a time, as another."""

from fractions import Fraction

from crispy_forms.layout import Layout

from calculator import api, limits
from calculator.answers.answer import Answer
from calculator.calculators.base import Calculator
from calculator.cases.convert import ConvertCase
from calculator.forms.base import CaseForm
from calculator.forms.common import REGION_OPTIONS
from calculator.forms.fields import ChoiceField, NumberField
from calculator.forms.groups import REGION
from calculator.forms.layout import row
from calculator.interest.conversion import MEASURES
from calculator.problems import Refusal
from calculator.reading.amounts import plain
from calculator.reading.characters import quoted
from calculator.reading.rates import plain_rate, scan_rate
from calculator.working.rounding import Rounding, with_places

_UNITS = {key: measure.name[0].upper() + measure.name[1:] for key, measure in MEASURES.items()}
_SHIFTS = {"decimal": None, "bp": 4}
_RATE_SETTINGS = {
    "percent-month": {"rate_per": "month"},
    "percent-day": {"rate_per": "day"},
    "percent-360": {"basis": "act-360"},
}


class ValueField(NumberField):
    """A rate or a time, in the unit chosen under From."""

    def number(self, text: str) -> Fraction:
        unit = self.context.choice("from") or "percent"
        if not MEASURES[unit].is_rate:
            return super().number(text)
        typed = scan_rate(text)
        if typed.shift not in (None, _SHIFTS.get(unit, 2)):
            raise Refusal(f"The unit of {quoted(text)} is not the one chosen under From.")
        return Fraction(typed.number)


class ConvertForm(CaseForm):
    case_class = ConvertCase
    groups = (REGION,)
    value = ValueField("Value")
    to = ChoiceField("To", _UNITS, default="decimal")
    from_ = ChoiceField("From", _UNITS)

    layout = Layout(row("value"), row("from", "to"))
    button_text = "Convert"
    more_options = REGION_OPTIONS


def as_form_fields(answer: Answer) -> dict[str, str]:
    """The fields that put a converted value into a calculator's form."""
    unit, result = answer.case.key_of("to"), answer.steps[-1]
    value = with_places(Rounding(limits.MAX_DECIMALS)(result.value), 0)
    if not MEASURES[unit].is_rate:
        return {"term": plain(value), "term_unit": unit, "period": "term"}
    suffix = "bp" if unit == "bp" else "%"
    rate = plain_rate(value) if unit == "decimal" else f"{value:f}{suffix}"
    return {"rate": rate, "rate_per": "year", **_RATE_SETTINGS.get(unit, {})}


CALCULATOR = Calculator(
    slug="convert",
    name="Unit converter",
    title="Interest rate and time converter",
    summary="Percent, decimal, basis points, monthly, daily and APY; days, weeks, months, years.",
    document_title="Conversion",
    form=ConvertForm,
    result=api.Conversion,
    example=lambda today: {"value": "5", "from": "percent", "to": "apy"},
    widget_height=600,
)
