from fractions import Fraction

from calculator.calculators.convert.form import ConvertForm
from calculator.interest.conversion import MEASURES
from calculator.working.expression import Quantity
from calculator.writing import Writer

_ASSUMPTIONS = {
    "percent-month": "A month is a twelfth of a year.",
    "percent-day": "A year has 365 days.",
    "percent-360": "Both rates cost the same for each calendar day.",
    "apy": "The APY is interest compounded daily for 365 days.",
    "weeks": "A week has 7 days.",
    "months": "A month is a twelfth of 365 days.",
    "years": "A year has 365 days.",
}


def summary(form: ConvertForm, result: Quantity) -> list[str]:
    data = form.cleaned_data
    given = _with_unit(data["value"], data["from"], form.writer)
    converted = _with_unit(result.value, data["to"], form.writer)
    assumed = (_ASSUMPTIONS[unit] for unit in (data["from"], data["to"]) if unit in _ASSUMPTIONS)
    return [f"{given} is {converted}.", *dict.fromkeys(assumed)]


def _with_unit(value: Fraction, unit: str, writer: Writer) -> str:
    suffix = MEASURES[unit].suffix
    return writer.brief(value) + (suffix.removesuffix("s") if value == 1 else suffix)
