from calculator.calculators.convert.form import ConvertForm
from calculator.interest.conversion import MEASURES
from calculator.working.expression import Quantity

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
    data, writer = form.cleaned_data, form.writer
    given = writer.brief(data["value"]) + MEASURES[data["from"]].suffix
    converted = writer.brief(result.value) + MEASURES[data["to"]].suffix
    assumed = (_ASSUMPTIONS[unit] for unit in (data["from"], data["to"]) if unit in _ASSUMPTIONS)
    return [f"{given} is {converted}.", *dict.fromkeys(assumed)]
