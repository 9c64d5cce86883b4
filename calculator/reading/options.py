"""What is known about a table apart from its text."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum

from calculator import locales
from calculator.interest.posting import Event
from calculator.reading.dates import Order
from calculator.reading.tables.headings import Role
from calculator.writing import Writer, writer_for

ChosenColumns = Mapping[Role, int | None]  # None says that no column has the role.


class AccountKind(StrEnum):
    """What a statement is of, which settles what some of its rows mean."""

    UNKNOWN = ""
    LOAN = "loan"
    SAVINGS = "savings"
    CARD = "card"
    CLAIM = "claim"


DEBTS = (AccountKind.LOAN, AccountKind.CARD)
KIND_NAMES = {
    AccountKind.UNKNOWN: "An account",
    AccountKind.LOAN: "A loan",
    AccountKind.SAVINGS: "A savings or current account",
    AccountKind.CARD: "A credit card",
    AccountKind.CLAIM: "A claim",
}
KINDS_BY_SITUATION = {
    "lent": AccountKind.LOAN,
    "owed": AccountKind.LOAN,
    "": AccountKind.UNKNOWN,
    "savings": AccountKind.SAVINGS,
}


@dataclass(frozen=True, kw_only=True)
class Options:
    """Whatever is left blank is worked out from the table."""

    kind: AccountKind = AccountKind.UNKNOWN
    locale: str = ""
    currency: str = locales.DEFAULT_CURRENCY
    order: Order | None = None
    mark: str = ""
    flip: bool | None = None  # Whether to reverse the signs as they are written.
    account: str = ""
    columns: ChosenColumns = field(default_factory=dict)
    answers: str = ""  # What the visitor has said about the reading's doubts.
    may_ask: bool = False  # The visitor is there to answer a question.
    is_link: bool = False  # The text is from an address or a program, and not a bank's file.
    is_ours: bool = False  # The text is exactly as this site writes entries.
    is_typed: bool = False  # The rows are from a form's fields, which accept more than a file.
    lacks_terms: bool = False  # Nobody has said how long after its date a debt falls due.
    rate_as: str = ""
    near: date | None = None  # A date with no year takes the year nearest to this.
    opening: Decimal | None = None  # As typed in the form.
    added: Decimal = Decimal(0)  # How far the rows typed beside the table move the balance.
    cycle_start: date | None = None  # A card's purchase that posts from this day is in the cycle.
    other_balances: Collection[Event] = ()  # A card's other balances that have a rate.

    @property
    def writer(self) -> Writer:
        return writer_for(self.locale, self.currency)

    @property
    def is_card(self) -> bool:
        return self.kind is AccountKind.CARD
