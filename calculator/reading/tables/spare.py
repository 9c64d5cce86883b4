"""The columns of dates and figures that were given no role. Each is explained, or asked about."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from calculator.interest.posting import Event
from calculator.reading.characters import quoted
from calculator.reading.dates import find_date
from calculator.reading.doubts import Doubts, Topic
from calculator.reading.options import Options
from calculator.reading.tables import headings, vocabulary
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import MONEY_ROLES, Role
from calculator.reading.tables.profile import Profile, is_foreign, profile_at

_MOST_ASKED_ABOUT = 3
_MOST_LINES_SHOWN = 5


def settle_dates(
    layout: Layout, body: Sequence[Line], options: Options, doubts: Doubts
) -> tuple[Layout, list[str]]:
    """Of two dates that differ, the heading says which is used, or else the visitor does."""
    used, *others = layout.all_with(Role.DATE) or [0]
    read = cache(partial(find_date, locale=options.locale))
    for at in () if Role.DATE in options.columns else others:
        pairs = ((line, read(line.cell(used)), read(line.cell(at))) for line in body)
        lines = [line for line, one, other in pairs if one and other and one[2:4] != other[2:4]]
        is_the_statements = len(lines) > 2 and len({line.cell(at) for line in lines}) == 1
        if not lines or is_the_statements:
            continue
        said = f"Rows count from the dates {_under(layout, used)}, not those {_under(layout, at)}."
        if headings.says_which_date(layout.heading(used)):
            return layout, [said]
        if doubts.ask(Topic.OTHER_DATE, lines, said, columns=[at, used]):
            seconds = {used if each == at else each: role for each, role in layout.seconds.items()}
            return replace(layout, columns=layout.columns | {Role.DATE: at}, seconds=seconds), []
    return layout, []


def settle_figures(
    layout: Layout, body: Sequence[Line], options: Options, doubts: Doubts
) -> Layout:
    if layout.rivals or not layout.figure_columns or options.columns.keys() & {*MONEY_ROLES}:
        return layout
    used = {*layout.columns.values(), *layout.seconds}
    spare = [
        each
        for each in layout.profiles
        if each.at not in used and _may_matter(each, layout, options)
    ]
    has_both = layout.columns.keys() - options.columns >= {Role.INTEREST, Role.ESCROW}
    if has_both and layout.has_guessed_amounts:
        interest, escrow = layout.columns[Role.INTEREST], layout.columns[Role.ESCROW]
        note = f"The figures {_under(layout, interest)} were taken for interest, not escrow."
        if not doubts.ask(Topic.INTEREST_PART, body, note, guess=True, columns=[interest]):
            swapped = {Role.INTEREST: escrow, Role.ESCROW: interest}
            layout = replace(layout, columns=layout.columns | swapped)
    for each in spare[:_MOST_ASKED_ABOUT]:
        ask = partial(
            doubts.ask,
            lines=[line for line in body if line.cell(each.at) in each.filled[:_MOST_LINES_SHOWN]],
            note=f"The figures {_under(layout, each.at)} were not used.",
        )
        columns, amount = dict(layout.columns), layout.figure_columns[0]
        if vocabulary.entry_type(each.heading) is Event.RATE or layout.is_loan_history:
            ask(Topic.MISMATCH, columns=[each.at])
        elif layout.is_proven and len(layout.money) == 1:
            # The balance confirms only what moves it, which on a loan is the principal.
            if ask(Topic.INTEREST_PART, columns=[each.at]):
                del columns[layout.money[0][0]]
                parts = {Role.PRINCIPAL: amount, Role.INTEREST: each.at}
                return replace(layout, columns=columns | parts)
        elif ask(Topic.OTHER_AMOUNT, columns=[each.at, amount]):
            kept = {role: at for role, at in columns.items() if role not in MONEY_ROLES}
            return replace(layout, columns=kept | {Role.AMOUNT: each.at})
    return layout


def _may_matter(column: Profile, layout: Layout, options: Options) -> bool:
    if column.hint and column.hint.role in options.columns:
        return False
    if vocabulary.entry_type(column.heading) is Event.RATE:
        return bool(column.filled) and not layout.is_proven
    if not column.holds_figures or not any(column.sizes) or is_foreign(column, layout.profiles):
        return False
    if layout.is_proven and (not layout.has_guessed_amounts or len(layout.money) > 1):
        return False
    if _repeats_another(column, layout):
        return False
    if column.is_headed(Role.BALANCE):  # It may be what is left of each row's own amount.
        return Role.BALANCE not in layout.columns and len(column.distinct) > 1
    is_unknown = not column.hint and not column.is_whole
    return is_unknown or column.is_headed(*MONEY_ROLES, Role.PRINCIPAL, Role.FEES, Role.INTEREST)


def _repeats_another(column: Profile, layout: Layout) -> bool:
    """Whether the column repeats the amounts, as Money In may, or the balance of the row before."""
    balance = profile_at(layout.profiles, layout.columns.get(Role.BALANCE))
    if balance and len(set(column.sizes) - set(balance.sizes)) < min(2, len(column.sizes)):
        return True
    amounts = [each.sizes for each in layout.profiles if each.at in layout.figure_columns]
    is_paid = vocabulary.entry_type(column.heading) is Event.PAYMENT
    rows = zip(column.sizes, *amounts, strict=True)
    return not is_paid and all(not own or own in others for own, *others in rows)


def _under(layout: Layout, at: int) -> str:
    return f"under {quoted(name)}" if (name := layout.heading(at)) else f"in column {at + 1}"
