from calculator.answers import sentences
from calculator.answers.answer import Figure
from calculator.calculators.compound_interest.form import CompoundInterestForm
from calculator.interest.period import Period
from calculator.interest.savings import Savings
from calculator.writing import Writer


def headline(grown: Savings, writer: Writer) -> list[Figure]:
    deposits = Figure("Deposits", writer.quantity(grown.deposited))
    return [
        Figure("Interest", writer.quantity(grown.interest)),
        Figure("Total", writer.quantity(grown.total)),
        *([deposits] if grown.deposited.value else []),
        Figure("If not compounded", writer.quantity(grown.simple_interest)),
        Figure("APY", writer.quantity(grown.apy_percent)),
    ]


def summary(form: CompoundInterestForm, grown: Savings, period: Period) -> list[str]:
    data, writer, rules = form.cleaned_data, form.writer, form.rules
    rate, span = sentences.rate(data["rate"], rules, writer), sentences.span(period, writer)
    if data["rate_is"] == "apy":
        nominal = writer.percent(grown.statement.rate.value)
        rate = f"an APY of {writer.percent(data['rate'])} (a nominal {nominal} a year)"
    principal, interest, total, deposit = map(
        writer.quantity, (grown.statement.principal, grown.interest, grown.total, grown.deposit)
    )
    if grown.deposit.value:
        deposits = writer.count(grown.deposits.value, "deposit")
        said = [
            f"At {rate} {span}, the account earns {interest} and grows to {total}.",
            f"It starts with {principal}.",
            f"It gets {deposits} of {deposit}, at the end of each {data['deposit_every']}.",
        ]
    else:
        said = [f"At {rate} {span}, {principal} earns {interest} and grows to {total}."]
    return [
        *said,
        sentences.compounding(rules),
        sentences.day_count(period.basis, rules),
        *sentences.rounding(rules, writer, has_rows=not grown.is_one_formula),
    ]


def chart_description(grown: Savings, writer: Writer) -> str:
    return (
        f"Compound interest reaches {writer.quantity(grown.interest)}; simple interest on the same "
        f"money reaches {writer.quantity(grown.simple_interest)}. The table below has the figures."
    )
