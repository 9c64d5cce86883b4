"""Which way a table's rows go. The whole table is read as it is written, or the other way round.

The visitor, the page, the format and a row's type come first. A balance only settles what they
leave open, and what nothing settles is asked.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from calculator.reading.doubts import Doubts, Topic
from calculator.reading.options import DEBTS, AccountKind, Options
from calculator.reading.tables import headings, unsigned, vocabulary
from calculator.reading.tables.balances import Reconciliation, reconcile
from calculator.reading.tables.ends import Ends
from calculator.reading.tables.headings import MONEY_ROLES, Role
from calculator.reading.tables.movements import Movement
from calculator.reading.tables.signs import by_purchases, by_their_words, reverse
from calculator.reading.tables.table import SourceTable

_MOST_ROWS_SEARCHED = 500
_WEIGHT_OF_WORDS = 4
_AS_A_LOAN = (
    "Nothing says whether this is a loan or savings, so money out was read as raising the "
    "balance, as on a loan. For a savings or current account it is the other way round."
)
_AS_SAVINGS = (
    "Money in was read as raising the balance, as in savings. For a loan or an overdraft it is "
    "the other way round."
)


@dataclass(frozen=True)
class Direction:
    """`signs` has 1 where a row raises the balance, -1 where it lowers it, and 0 for a rate."""

    movements: Sequence[Movement] = ()  # Oldest first, if balances show their order.
    signs: Sequence[int] = ()
    check: Reconciliation | None = None
    is_reversed: bool = False
    choices: int = 0  # How many directions were taken from the balances.
    runs_against: bool = False  # The file's balance falls when the rows raise the account's.

    @property
    def agrees(self) -> bool:
        """Whether every balance follows from the amounts, up to the last row."""
        check = self.check
        is_whole = check and check.steps and check.rows == len(self.movements)
        return bool(check and is_whole and not check.breaks and not self.runs_against)

    def changes(self) -> list[Decimal]:
        """How each row moves the file's own balance."""
        return [sign * each.size for each, sign in zip(self.movements, self.signs, strict=True)]


class Director:
    def __init__(
        self,
        movements: Sequence[Movement],
        ends: Ends,
        table: SourceTable,
        options: Options,
        doubts: Doubts,
    ) -> None:
        self.movements, self.ends, self.options, self.doubts = movements, ends, options, doubts
        self.layout, self.stated_kind, self.kind = table.layout, table.stated_kind, options.kind
        self.has_one_balance = not table.adds_accounts
        self.loose = [each for each in movements if each.amount and not each.is_typed]
        self.choices = 0

    def direct(self, written: list[int]) -> Direction:
        signs, is_open = self._unless_unsigned(written)
        check = self._reconcile(signs)
        is_reversed = self._is_backwards(signs, check) if is_open else bool(self.options.flip)
        self._doubt_the_kind(check)
        if is_reversed:
            signs = reverse(self.movements, signs)
        if is_reversed or self.kind is not self.options.kind:
            check = self._reconcile(signs)
        if check is None:
            return Direction(self.movements, signs, None, is_reversed)
        is_a_negative_debt = check.is_negative and self.kind is not AccountKind.SAVINGS
        return Direction(
            [self.movements[at] for at in check.order],
            [signs[at] for at in check.order],
            check,
            is_reversed,
            self.choices,
            runs_against=check.way < 0 and not is_a_negative_debt,
        )

    def _reconcile(self, signs: list[int]) -> Reconciliation | None:
        if not self.has_one_balance:
            return None
        is_savings = self.kind is AccountKind.SAVINGS
        return reconcile(self.movements, signs, self.ends, is_savings=is_savings)

    def _unless_unsigned(self, written: list[int]) -> tuple[list[int], bool]:
        """The signs to start from, and whether they may yet be the wrong way round."""
        if self.options.flip is not None or not self.loose:
            return written, False
        is_marked = any(each.side or each.amount < 0 for each in self.loose)
        if is_marked or self.stated_kind is not None:
            return written, True
        asking = (self.options, self.doubts)
        if self.has_one_balance and (
            fitted := unsigned.by_steps(self.movements, written, self.ends, *asking)
        ):
            self.choices = fitted.choices
            return fitted.signs, self.kind is AccountKind.CARD
        if (check := self._reconcile(written)) and check.steps and not check.breaks:
            return written, True
        if self.kind is AccountKind.CLAIM:
            return written, False
        return unsigned.by_asking(self.movements, written, *asking), False

    def _is_backwards(self, signs: list[int], check: Reconciliation | None) -> bool:
        if self.kind is AccountKind.CLAIM:
            return bool(check and check.leaning < 0)
        out = self._money_out()
        if out and self.kind is AccountKind.UNKNOWN:
            self.kind = AccountKind.SAVINGS if self._is_savings(out, check) else AccountKind.LOAN
            return (out > 0) == (self.kind is AccountKind.SAVINGS)
        stated = -out if self.kind is AccountKind.SAVINGS else out
        firm, soft = self._witnesses(signs, check, stated)
        votes = [each for each in firm if each] or [each for each in soft if each]
        guess = bool(votes) and votes[0] < 0
        return guess if len(set(votes)) == 1 else self._ask_the_way(signs, guess=guess)

    def _money_out(self) -> int:
        """1 if what is written as raising is money out, -1 if money in, and 0 if that is unsaid."""
        if self.stated_kind is not None:
            # A borrower's bank file may be of the loan, or of the account that pays it.
            return 1 if self.stated_kind in DEBTS else 0 if self.kind is AccountKind.LOAN else -1
        if not (markers := {each.type_word for each in self.loose if each.side}):
            return 0
        if Role.AMOUNT in self.layout.columns:
            return max(map(vocabulary.money_out, markers))
        titles = (self.layout.heading(at) for _, at in self.layout.money)
        return int(any(map(headings.is_from_the_banks_side, titles)))

    def _is_savings(self, out: int, check: Reconciliation | None) -> bool:
        if self.stated_kind is not None:
            if out > 0 or not check or all(balance >= 0 for _, balance in check.stated):
                return out < 0
            is_said = self.stated_kind is AccountKind.SAVINGS
            return self._ask_if_savings(is_said or not check.is_negative)
        if check and check.leaning:
            self.choices = 1
            return check.leaning * out < 0
        return self._ask_if_savings(out < 0)

    def _ask_if_savings(self, guess: bool) -> bool:
        firsts = {each.side or each.amount < 0: each.line for each in reversed(self.movements)}
        note = _AS_SAVINGS if guess else _AS_A_LOAN
        return self.doubts.ask(Topic.SAVINGS, sorted(firsts.values()), note, guess=guess)

    def _doubt_the_kind(self, check: Reconciliation | None) -> None:
        """A purchase raises a debt and lowers savings, and a negative balance could be either."""
        is_told = self.options.kind is not AccountKind.UNKNOWN or self.stated_kind is not None
        if is_told or self.options.flip is not None or self.layout.is_verbatim:
            return
        rows = self.movements[:_MOST_ROWS_SEARCHED]
        if check and (check.leaning or self._by_balance(check)):
            is_a_loan = self.layout.is_loan_history or any(map(_speaks_of_a_debt, rows))
            is_open = check.is_negative and (check.crosses_zero or not is_a_loan)
        else:
            is_open = any(each.is_typed and vocabulary.is_shopping(each.type_word) for each in rows)
        if is_open and not any(each.topic is Topic.SAVINGS for each in self.doubts.raised):
            self._ask_if_savings(False)

    def _witnesses(
        self, signs: list[int], check: Reconciliation | None, stated: int
    ) -> tuple[list[int], list[int]]:
        """The firm evidence for the signs (1) or against them (-1), and the soft, best first.

        `stated` is what the columns or the format say, for this kind of account.
        """
        kind, is_guessed = self.kind, self._sides_are_guessed()
        is_headed = any(each.side for each in self.loose) and not is_guessed  # As “Lent” is.
        balance, is_negative = self._by_balance(check), bool(check and check.is_negative)
        said, unsaid = (
            (0, 0) if kind is AccountKind.SAVINGS else by_their_words(self.movements, signs)
        )
        words = _clear_way(said, unsaid)
        if stated and (self.stated_kind is None or kind is not AccountKind.CARD):
            is_sure = words == stated or self.stated_kind is not None
            return [stated, 0 if is_sure else balance], []
        if kind in DEBTS and (is_headed or self.layout.is_verbatim):
            return [1], []
        self.choices = max(self.choices, abs(balance))
        # Where words speak, a positive balance that differs is the credit still available.
        if kind is AccountKind.CARD:
            bought, unbought = by_purchases(self.movements, signs)
            weight = _WEIGHT_OF_WORDS * (said - unsaid) + bought - unbought
            firm = [words if words * weight > 0 else 0, stated or (balance if is_negative else 0)]
            return firm, [_clear_way(bought, unbought), balance]
        if kind is AccountKind.LOAN and words:
            return [words, balance if is_negative else 0], []
        # One step fits by chance too often to turn a minus sign round.
        is_thin = check and check.steps == 1 and balance < 0 and not (is_negative or is_guessed)
        if kind is AccountKind.SAVINGS or is_headed:
            return [balance, bool(is_thin)], [1, -is_guessed]
        # A loan is mostly repaid, so rows that mostly raise it may be written from the bank's side.
        is_rising = signs.count(1) > 2 * signs.count(-1) and not self.layout.is_verbatim
        return [balance, bool(is_thin)], [1, words or -(is_guessed or is_rising)]

    def _by_balance(self, check: Reconciliation | None) -> int:
        if check and check.leaning:
            if self.kind in DEBTS and self.layout.has_available_credit and not check.is_negative:
                return -check.leaning
            return check.way if self.kind is AccountKind.SAVINGS else check.leaning
        is_a_debt = sum(filter(None, self.ends[:2])) < 0 and self.kind is not AccountKind.SAVINGS
        return -is_a_debt

    def _sides_are_guessed(self) -> bool:
        """Whether there are two columns of amounts, and no heading or sign says which is which."""
        layout, chosen = self.layout, self.options.columns
        if Role.DEBIT not in layout.columns or Role.CREDIT not in layout.columns:
            return False
        hints = (headings.hint(layout.heading(at)) for _, at in layout.money)
        if any(each and each.role in (Role.DEBIT, Role.CREDIT) for each in hints):
            return False
        return self.kind is AccountKind.SAVINGS or chosen.keys().isdisjoint(MONEY_ROLES)

    def _ask_the_way(self, signs: list[int], *, guess: bool) -> bool:
        """Whether the signs are backwards, asked of the row that would look oddest if they were."""
        rows = zip(self.movements[:_MOST_ROWS_SEARCHED], signs, strict=False)
        loose = [(each, sign) for each, sign in rows if each.amount and not each.is_typed]
        telling = (pair for pair in loose if pair[0].is_called(vocabulary.says_payment))
        row, sign = next(telling, loose[0] if loose else (self.loose[0], 1))
        raises = (sign > 0) != guess
        note = (
            "The file does not settle which way its amounts go, so {lines} was read as "
            f"{'raising' if raises else 'lowering'} the balance, and the others to match."
        )
        return self.doubts.ask(Topic.RAISES, [row.line], note, guess=raises) != (sign > 0)


def _speaks_of_a_debt(movement: Movement) -> bool:
    return any(map(movement.is_called, (vocabulary.speaks_of_a_loan, vocabulary.says_payment)))


def _clear_way(votes_for: int, against: int) -> int:
    """1 or -1 if one count is at least twice the other, and otherwise 0."""
    if votes_for >= 2 * against or against >= 2 * votes_for:
        return (votes_for > against) - (votes_for < against)
    return 0
