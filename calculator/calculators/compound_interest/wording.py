from calculator.answers import sentences
from calculator.answers.receipt import Figure, Receipt, sum_lines
from calculator.cases.compound_interest import CompoundInterestCase
from calculator.interest.savings import Savings
from calculator.writing import Writer


def receipt(case: CompoundInterestCase, grown: Savings) -> Receipt:
    writer = case.writer
    rate = sentences.rate(case.rate, case.rules, writer)
    yield_label = "Yearly yield at the start" if case.rules.tiers else "Yearly yield (APY or AER)"
    parts = {
        "Starting amount": grown.statement.principal.value,
        "Deposits": grown.deposited.value,
        "Interest": grown.interest.value,
    }
    return Receipt(
        Figure("Interest earned", writer.quantity(grown.interest)),
        f"At {rate} {sentences.short_span(case.time, writer)}.",
        sum_lines(parts, "Final balance", grown.total, writer),
        [
            Figure("Interest if not compounded", writer.quantity(grown.simple_interest)),
            Figure(yield_label, writer.quantity(grown.apy_percent)),
        ],
    )


def summary(case: CompoundInterestCase, grown: Savings) -> list[str]:
    writer, rules = case.writer, case.rules
    rate, span = sentences.rate(case.rate, rules, writer), sentences.span(case.time, writer)
    principal, interest, total, deposit = map(
        writer.quantity, (grown.statement.principal, grown.interest, grown.total, grown.deposit)
    )
    if grown.deposit.value:
        deposits = writer.count(grown.deposits.value, "deposit")
        said = [
            f"At {rate} {span}, the account earns {interest} and grows to {total}.",
            f"It starts with {principal}.",
            f"It gets {deposits} of {deposit}, at the end of each {case.deposit_every}.",
        ]
    else:
        said = [f"At {rate} {span}, {principal} earns {interest} and grows to {total}."]
    return [
        *said,
        *sentences.rate_details(grown.statement, writer),
        sentences.compounding(rules),
        sentences.day_count(case.basis, rules),
        *sentences.rounding(rules, writer, has_rows=not grown.is_one_formula),
    ]


def chart_description(grown: Savings, writer: Writer) -> str:
    return (
        f"Compound interest reaches {writer.quantity(grown.interest)}; simple interest on the same "
        f"money reaches {writer.quantity(grown.simple_interest)}. The table below has the figures."
    )
