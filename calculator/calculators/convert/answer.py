from calculator.answers.answer import Answer
from calculator.answers.receipt import Figure, Receipt
from calculator.calculators.convert import wording
from calculator.calculators.convert.form import ConvertForm
from calculator.interest.conversion import MEASURES, convert
from calculator.working.expression import steps_to


def calculate(form: ConvertForm) -> Answer:
    data = form.cleaned_data
    result = convert(data["value"], MEASURES[data["from"]], MEASURES[data["to"]])
    said = wording.summary(form, result)
    return Answer(
        receipt=Receipt(Figure(result.label, form.writer.brief(result.value)), " ".join(said)),
        sentences=said,
        results={"value": result},
        steps=steps_to(result),
    )
