"""A column of fees beside the amounts, which may or may not be included in them."""

from dataclasses import replace

from calculator.reading.characters import quoted
from calculator.reading.doubts import Doubts, Topic
from calculator.reading.tables.balances import reconcile
from calculator.reading.tables.ends import Ends
from calculator.reading.tables.headings import Role
from calculator.reading.tables.movements import Movement, MovementReader


def netted(
    movements: list[Movement], signs: list[int], ends: Ends, reader: MovementReader, doubts: Doubts
) -> tuple[list[Movement], list[int]] | None:
    """The rows and signs with each fee as money out, if the balances or the visitor say so."""
    layout = reader.layout
    if Role.FEES not in layout.columns or layout.is_loan_history:
        return None
    charged = [at for at, each in enumerate(movements) if each.parts.get(Role.FEES)]
    if not charged:
        return None
    is_signed = not any(each.side or each.is_typed for each in movements)
    out = -1 if is_signed and not (reader.options.is_card and sum(signs) > 0) else 1
    net, net_signs = list(movements), list(signs)
    for at in charged:
        each = movements[at]
        change = signs[at] * abs(each.amount) + out * abs(each.parts[Role.FEES])
        net[at], net_signs[at] = replace(each, amount=change), 1 if change > 0 else -1
    before = reconcile(movements, signs, ends, is_savings=False)
    after = reconcile(net, net_signs, ends, is_savings=False)
    if before and after and len(before.breaks) != len(after.breaks):
        return (net, net_signs) if len(after.breaks) < len(before.breaks) else None
    column, lines = layout.columns[Role.FEES], [movements[at].line for at in charged]
    note = f"The figures under {quoted(layout.heading(column))} were not used."
    is_extra = doubts.ask(Topic.FEES, lines, note, columns=[column])
    return (net, net_signs) if is_extra else None
