"""A loan's history, where each payment is divided into principal, interest, fees and escrow."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from calculator.interest.accrual import ZERO
from calculator.interest.posting import Event
from calculator.reading.doubts import Doubts, Topic
from calculator.reading.tables import vocabulary
from calculator.reading.tables.headings import PARTS, Role
from calculator.reading.tables.movements import Movement
from calculator.reading.tables.rows import PassedOver, TableRow
from calculator.reading.tables.table import SourceTable
from calculator.reading.tables.vocabulary import RowMeaning

_CENT = Decimal("0.01")  # Parts that are rounded one by one can be this far from their total.
_NOT_ADDING_UP = (
    "On {lines} the parts do not add up to the total. "
    "Only principal, interest and fees were counted."
)
_NOT_APPLIED = "Nothing says how the amount on {lines} was applied to the loan, so it was left out."


def read_history(
    movements: Sequence[Movement], table: SourceTable, slack: Decimal, doubts: Doubts
) -> tuple[list[Movement], list[PassedOver]]:
    """Each row as what it did to the loan. Escrow is the borrower's own money, so is left out."""
    layout = table.layout
    if lines := [each.line for each in movements if _does_not_add_up(each, max(slack, _CENT))]:
        doubts.ask(Topic.MISMATCH, lines, _NOT_ADDING_UP, columns=layout.figure_columns)
    for each in movements:
        _align_signs(each)
        rest = abs(each.amount) - sum(map(abs, each.parts.values()))
        if each.amount and (Role.PRINCIPAL not in layout.columns or 0 < abs(rest) <= slack):
            principal = abs(each.parts.get(Role.PRINCIPAL, ZERO)) + rest
            each.parts[Role.PRINCIPAL] = principal.copy_sign(_first_part(each) or each.amount)
    votes = (
        1 if _applied(each) > 0 else -1
        for each in movements
        if _applied(each) and (_is_divided(each) or each.is_called(vocabulary.says_payment))
    )
    paying = -1 if sum(votes) < 0 else 1  # The sign that this lender gives to payments.
    kept, passed, unexplained = [], [], []
    for each in movements:
        if found := _as_event(each, paying):
            kept.append(found)
        else:
            reason = "escrow" if each.parts.get(Role.ESCROW) else "not applied to the loan"
            passed.append(PassedOver(TableRow(each.line, None), reason))
            unexplained += [each.line] if each.amount and reason != "escrow" else []
    if unexplained:
        doubts.ask(Topic.MISMATCH, unexplained, _NOT_APPLIED)
    _forget_reversed_interest(kept)
    return kept, passed


def _forget_reversed_interest(movements: Sequence[Movement]) -> None:
    """Clear the interest part of each reversed payment, since the lender did not keep it."""
    undone = Counter(
        (each.amount, abs(each.parts[Role.INTEREST]))
        for each in movements
        if each.event is Event.ADVANCE and each.parts.get(Role.INTEREST)
    )
    for each in sorted(movements, key=lambda each: each.day) if undone else ():
        if each.interest and undone[each.amount, each.interest] > 0:
            undone[each.amount, each.interest] -= 1
            each.interest = None


def _align_signs(movement: Movement) -> None:
    """Give all parts the principal's sign. Some lenders sign it opposite to the other parts."""
    principal, interest = (movement.parts.get(role, ZERO) for role in PARTS[:2])
    sizes = abs(principal) + abs(interest)
    is_covered = not movement.amount or abs(movement.amount) >= sizes
    if principal * interest < 0 and principal != -interest and is_covered:
        movement.parts = {role: part.copy_sign(principal) for role, part in movement.parts.items()}


def _first_part(movement: Movement) -> Decimal:
    return next(filter(None, movement.parts.values()), ZERO)


def _applied(movement: Movement) -> Decimal:
    parts = movement.parts
    return sum((value for role, value in parts.items() if role is not Role.ESCROW), ZERO)


def _is_divided(movement: Movement) -> bool:
    principal, interest = (movement.parts.get(role, ZERO) for role in PARTS[:2])
    return principal * interest > 0


def _made(movement: Movement, event: Event, amount: Decimal, effect: Decimal) -> Movement:
    return replace(
        movement, event=event, side=0, is_typed=True, amount=abs(amount), effect=abs(effect)
    )


def _as_event(movement: Movement, paying: int) -> Movement | None:
    principal, interest, fees, escrow = (movement.parts.get(role, ZERO) for role in PARTS)

    if movement.says is RowMeaning.INTEREST or (principal and principal == -interest):
        amount = interest or principal or movement.amount
        return _made(movement, Event.INTEREST, amount, principal) if amount else None
    applied = principal + interest + fees
    if not applied:
        return None if escrow or not movement.amount else _undivided(movement, paying)
    is_against = applied * paying < 0 or movement.is_called(vocabulary.says_reversal)
    if applied == fees and not movement.is_called(vocabulary.says_payment):
        is_waived = movement.is_called(vocabulary.says_refund) or movement.is_called(
            vocabulary.says_reversal
        )
        if not is_waived and (is_against or movement.is_called(vocabulary.says_charged)):
            return _made(movement, Event.FEE, fees, ZERO)
        is_against = False
    if is_against or (
        not interest and (movement.side > 0 or movement.is_called(vocabulary.says_advance))
    ):
        return _made(movement, Event.ADVANCE, applied, principal)
    paid = abs(movement.amount) - abs(escrow)
    applied = paid if paid and abs(paid - abs(applied)) <= _CENT else applied
    return replace(
        _made(movement, Event.PAYMENT, applied, principal), interest=abs(interest) or None
    )


def _undivided(movement: Movement, paying: int) -> Movement | None:
    """A row with a total but no parts, if its words, its side or a balance shows what it is."""
    if movement.is_called(vocabulary.says_charged):
        event = Event.FEE
    elif movement.is_called(vocabulary.says_advance) or movement.side > 0:
        event = Event.ADVANCE
    elif movement.side or movement.is_called(vocabulary.says_payment):
        event = Event.PAYMENT
    elif movement.balance is not None:
        event = Event.PAYMENT if movement.amount * paying > 0 else Event.ADVANCE
    else:
        return None
    return _made(movement, event, movement.amount, ZERO if event is Event.FEE else movement.amount)


def fees_charged_unseen(movements: Sequence[Movement]) -> dict[int, Decimal]:
    """Fees paid but never charged, by row. Without a charge they would seem to repay principal."""
    unseen, owed = {}, ZERO
    for at, each in sorted(enumerate(movements), key=lambda pair: (pair[1].day, pair[1].event)):
        if each.event is Event.FEE:
            owed += each.amount
        elif each.event is Event.PAYMENT:
            owed -= abs(each.parts.get(Role.FEES, ZERO))
            if owed < 0:
                unseen[at], owed = -owed, ZERO
    return unseen


def _does_not_add_up(movement: Movement, slack: Decimal) -> bool:
    """Whether the parts differ from the total. Never so if the principal is only the remainder."""
    parts, total = movement.parts.values(), abs(movement.amount)
    is_divided = total and Role.PRINCIPAL in movement.parts and any(parts)
    applied = abs(_applied(movement))
    sums = (abs(sum(parts, ZERO)), sum(map(abs, parts), ZERO), applied)
    return bool(is_divided) and all(abs(total - each) > slack for each in sums)
