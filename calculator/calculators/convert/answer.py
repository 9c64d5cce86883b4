from calculator.answers.answer import Answer
from calculator.answers.receipt import Figure, Receipt
from calculator.calculators.convert import wording
from calculator.cases.convert import ConvertCase
from calculator.links import Fields
from calculator.working.expression import Step, steps_to


def present(case: ConvertCase, result: Step, link: Fields) -> Answer:
    said = wording.summary(case, result)
    return Answer(
        case=case,
        receipt=Receipt(Figure(result.label, case.writer.brief(result.value)), " ".join(said)),
        sentences=said,
        results={"value": result},
        steps=steps_to(result),
    )
