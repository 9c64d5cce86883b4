from calculator.answers.answer import Answer, Figure
from calculator.calculators.convert.form import ConvertForm
from calculator.interest.conversion import MEASURES, convert
from calculator.working.expression import steps_to

_ASSUMPTIONS = {
    "percent-month": "a month is a twelfth of a year",
    "percent-day": "a year has 365 days",
    "percent-360": "both rates cost the same for each calendar day",
    "apy": "the APY is interest compounded daily for 365 days",
    "weeks": "a week has 7 days",
    "months": "a month is a twelfth of 365 days",
    "years": "a year has 365 days",
}


def calculate(form: ConvertForm) -> Answer:
    data, writer = form.cleaned_data, form.writer
    source, target = MEASURES[data["from"]], MEASURES[data["to"]]
    result = convert(data["value"], source, target)
    converted = f"{writer.brief(result.value)}{target.suffix}"
    claim = f"{writer.brief(data['value'])}{source.suffix} is {converted}"
    assumed = dict.fromkeys(filter(None, map(_ASSUMPTIONS.get, (data["from"], data["to"]))))
    return Answer(
        headline=[Figure(result.label, writer.brief(result.value))],
        sentence=f"{claim}, where {' and '.join(assumed)}." if assumed else f"{claim}.",
        results={"value": result},
        steps=steps_to(result),
    )
