"""A conversion in words, with what it assumes."""

from fractions import Fraction

from calculator.answers.answer import Answer, Figure, Receipt
from calculator.cases.convert import ConvertCase
from calculator.interest.conversion import MEASURES
from calculator.links import Fields
from calculator.working.expression import Quantity, Step, steps_to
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


def present(case: ConvertCase, result: Step, link: Fields) -> Answer:
    said = summary(case, result)
    return Answer(
        case=case,
        receipt=Receipt(Figure(result.label, case.writer.brief(result.value)), " ".join(said)),
        sentences=said,
        results={"value": result},
        steps=steps_to(result),
    )


def summary(case: ConvertCase, result: Quantity) -> list[str]:
    given = _with_unit(case.value, case.from_, case.writer)
    converted = _with_unit(result.value, case.to, case.writer)
    assumed = (_ASSUMPTIONS[unit] for unit in (case.from_, case.to) if unit in _ASSUMPTIONS)
    return [f"{given} is {converted}.", *dict.fromkeys(assumed)]


def _with_unit(value: Fraction, unit: str, writer: Writer) -> str:
    suffix = MEASURES[unit].suffix
    return writer.brief(value) + (suffix.removesuffix("s") if value == 1 else suffix)
