"""Which columns of figures are the amount, the balance, and the parts of a loan payment."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, product
from typing import NamedTuple

from calculator.reading.tables import headings
from calculator.reading.tables.headings import MONEY_ROLES, PARTS, Role
from calculator.reading.tables.profile import Profile
from calculator.reading.tables.vocabulary import HIGHEST_USUAL_RATE

_MOST_COLUMNS_TRIED = 8

Roles = dict[Role, Profile]


class MoneyColumns(NamedTuple):
    """The columns chosen. `rivals` could each be the amount; `is_proven` if a balance agrees."""

    roles: Roles
    rivals: Sequence[Profile] = ()
    is_proven: bool = False


class _Fit(NamedTuple):
    """`movers` whose figures are the steps in a `balance`. `score[0]` counts the rows that fit."""

    score: tuple[int, ...]
    balance: Profile
    movers: tuple[Profile, ...]


def find_money_columns(columns: Sequence[Profile], *, has_types: bool) -> MoneyColumns:
    """Give roles to the columns of figures, whose rows must be oldest first as far as is known."""
    roles = _by_headings(columns, has_types=has_types)
    figures = [each for each in columns if each.holds_figures and any(each.sizes)]
    possible = [
        each
        for each in figures
        if each in roles.values() or not each.is_headed(None, Role.ACCOUNT, Role.NOTE)
    ]
    named = tuple(roles[role] for role in MONEY_ROLES if role in roles)
    if Role.PRINCIPAL in roles:
        if fit := _best_fit(possible, [(roles[Role.PRINCIPAL],)]):
            roles[Role.BALANCE] = fit.balance
        return MoneyColumns(roles, is_proven=bool(fit))
    if named and (fit := _best_fit(possible, [named])):
        return MoneyColumns(roles | {Role.BALANCE: fit.balance}, is_proven=True)
    fit = _best_fit(possible, list(_movers(possible, named)))
    if fit and (not named or fit.score[0] > 1):
        found = _as_loan(fit.movers, [each for each in possible if each is not fit.balance])
        if not found and named and Role.INTEREST in roles:
            return MoneyColumns(roles)
        roles = found or _as_roles(fit.movers)
        return MoneyColumns(roles | {Role.BALANCE: fit.balance}, is_proven=True)
    if named:
        if Role.BALANCE in roles and _is_each_rows_own(roles[Role.BALANCE], named):
            del roles[Role.BALANCE]
        return MoneyColumns(roles)
    unclaimed = [each for each in possible if each is not roles.get(Role.BALANCE)]
    guess = _by_look(unclaimed)
    return guess._replace(roles=roles | guess.roles)


def _by_headings(columns: Sequence[Profile], *, has_types: bool) -> Roles:
    roles: Roles = {}
    hinted = [(each.hint, each) for each in columns if each.hint]
    hinted.sort(key=lambda pair: (not pair[1].filled, pair[0].rank, -len(pair[1].filled)))
    for hint, column in hinted:
        # An exact heading keeps its role even over bad cells, so that they are reported.
        fits = (
            column.holds_figures
            or not column.filled
            or (hint.is_exact and Role.AMOUNT not in roles)
        )
        fits &= hint.role not in (Role.PRINCIPAL, Role.ESCROW) or any(column.sizes)
        if hint.role in (*MONEY_ROLES, *PARTS, Role.BALANCE) and hint.role and fits:
            roles.setdefault(hint.role, column)
    if roles.keys().isdisjoint(MONEY_ROLES):
        rates = (
            each
            for each in columns
            if headings.may_be_an_instalment(each.heading) and each.holds_figures
        )
        if instalment := next(
            (each for each in rates if max(each.sizes) > HIGHEST_USUAL_RATE), None
        ):
            roles[Role.AMOUNT] = instalment
    if (balance := roles.get(Role.BALANCE)) and not _can_be_a_balance(balance):
        del roles[Role.BALANCE]
    if Role.PRINCIPAL in roles and not _is_a_part(roles):
        principal = roles.pop(Role.PRINCIPAL)
        roles.setdefault(Role.BALANCE if roles.keys() & MONEY_ROLES else Role.AMOUNT, principal)
    if Role.AMOUNT in roles and roles.keys() & {Role.DEBIT, Role.CREDIT}:
        sides = [roles[role] for role in (Role.DEBIT, Role.CREDIT) if role in roles]
        amount = roles[Role.AMOUNT]
        is_vague = amount.hint and not amount.hint.is_exact and any(each.filled for each in sides)
        prefers_sides = (len(sides) == 2 and not has_types) or is_vague or not amount.filled
        for role in (Role.AMOUNT,) if prefers_sides else (Role.DEBIT, Role.CREDIT):
            roles.pop(role, None)
    return roles


def _can_be_a_balance(column: Profile) -> bool:
    """Whether the column varies. Some banks repeat today's balance on every row."""
    return len(column.filled) < 3 or len(set(column.filled)) > 1


def _is_each_rows_own(balance: Profile, amounts: Sequence[Profile]) -> bool:
    """Whether “Balance” is what is left of each row's own amount, as in a list of invoices."""
    rows = list(zip(balance.sizes, *(each.sizes for each in amounts), strict=True))
    return len(balance.filled) > 1 and all(left <= max(sizes) for left, *sizes in rows)


def _is_a_part(roles: Roles) -> bool:
    """Whether “Principal” is part of a payment, and not the loan's balance or the only amount."""
    if not roles.keys() & {Role.INTEREST, Role.ESCROW, Role.FEES}:
        return False
    totals = [roles[role].sizes for role in MONEY_ROLES if role in roles]
    rows = zip(roles[Role.PRINCIPAL].sizes, *totals, strict=True)
    fits = [principal <= max(total) for principal, *total in rows if any(total)]
    return 2 * sum(fits) >= len(fits)


def _movers(columns: Sequence[Profile], named: Sequence[Profile]) -> Iterator[tuple[Profile, ...]]:
    tried = sorted(columns, key=lambda each: each not in named)[:_MOST_COLUMNS_TRIED]
    tried = [each for each in tried if not each.is_headed(Role.BALANCE, Role.INTEREST, Role.FEES)]
    yield from ((each,) for each in tried)
    yield from (pair for pair in combinations(tried, 2) if _take_turns(*pair))


def _take_turns(first: Profile, second: Profile) -> bool:
    return not any(one and other for one, other in zip(first.sizes, second.sizes, strict=True))


def _best_fit(columns: Sequence[Profile], choices: Sequence[tuple[Profile, ...]]) -> _Fit | None:
    balances = [
        each
        for each in columns
        if each.is_headed(Role.BALANCE) or not (each.hint or each.holds_references)
    ]
    fits = (
        _fit(balance, movers)
        for balance in balances[-_MOST_COLUMNS_TRIED:]
        for movers in choices
        if balance not in movers
    )
    return max(filter(None, fits), key=lambda fit: fit.score, default=None)


def _fit(balance: Profile, movers: tuple[Profile, ...]) -> _Fit | None:
    """Score a balance column. A row fits if its amount leads there from any row, in any order."""
    moves = map(max, zip(*(each.sizes for each in movers), strict=True))
    rows = [
        (size, move)
        for figure, size, move in zip(balance.figures, balance.sizes, moves, strict=True)
        if figure
    ]
    seen = {size for size, _ in rows}
    hits = sum(
        bool(move) and not seen.isdisjoint((size + move, abs(size - move))) for size, move in rows
    )
    in_order = sum(abs(after - before) == move > 0 for (before, _), (after, move) in pairwise(rows))
    is_chance = hits < 2 and balance.is_whole and not balance.hint  # As in 250,50 and 300,00.
    if not hits or is_chance or 2 * hits < len(rows) - 1 or len(seen) < 2:
        return None
    covered = sum(bool(move) for _, move in rows)
    score = (min(hits, len(rows) - 1), in_order, covered, -len(movers), -balance.rank())
    return _Fit(score, balance, movers)


def _as_roles(movers: Sequence[Profile]) -> Roles:
    if len(movers) == 1:
        (only,) = movers
        is_a_side = only.hint and only.hint.role in (Role.DEBIT, Role.CREDIT)
        return {(only.hint.role if only.hint and is_a_side else None) or Role.AMOUNT: only}
    first, second = sorted(movers, key=lambda each: each.at)
    is_credit_first = first.is_headed(Role.CREDIT) or second.is_headed(Role.DEBIT)
    if not first.hint and not second.hint:
        is_credit_first = first.signs == {True} and second.signs == {False}
    debit, credit = (second, first) if is_credit_first else (first, second)
    return {Role.DEBIT: debit, Role.CREDIT: credit}


def _as_loan(movers: Sequence[Profile], columns: Sequence[Profile]) -> Roles:
    """A loan's roles, if the column that moves the balance, plus one or two more, makes a total."""
    others = [each for each in columns if each not in movers][:_MOST_COLUMNS_TRIED]
    if len(movers) > 1:
        return {}
    choices = (*combinations(others, 1), *combinations(others, 2))
    for total, rest in product(others, choices):
        parts = (*movers, *rest)
        rows = list(zip(total.sizes, *(each.sizes for each in parts), strict=True))
        adding_up = sum(whole == sum(figures) and all(figures) for whole, *figures in rows)
        if total not in rest and 2 * adding_up > len(rows):
            if rest[0].is_headed(Role.FEES, Role.ESCROW):
                return {}
            roles = (Role.AMOUNT, Role.PRINCIPAL, Role.INTEREST, Role.ESCROW)
            return dict(zip(roles, (total, *parts), strict=False))
    return {}


def _by_look(columns: Sequence[Profile]) -> MoneyColumns:
    """Guess the amounts with no heading or balance to go by: the figures least like references."""
    likely = (
        [each for each in columns if not each.is_whole or each.holds_round_sums]
        or [each for each in columns if not each.holds_references]
        or list(columns)
    )
    if not likely:
        return MoneyColumns({})
    if len(likely) == 1:
        # Debits that are all round can sit beside credits that are not.
        partners = [
            each
            for each in columns
            if abs(each.at - likely[0].at) == 1 and not each.holds_references
        ]
        likely += [each for each in partners if _fill_every_row(likely[0], each)][:1]
    if len(likely) == 1 or (len(likely) == 2 and _take_turns(*likely)):
        return MoneyColumns(_as_roles(likely))
    return MoneyColumns(_as_roles(likely[:1]), likely[:_MOST_COLUMNS_TRIED])


def _fill_every_row(first: Profile, second: Profile) -> bool:
    sizes = zip(first.sizes, second.sizes, strict=True)
    return all(bool(one) != bool(other) for one, other in sizes)
