"""A doubt about a table, as one plain question over the visitor's own rows."""

from collections.abc import Sequence
from typing import NamedTuple

from calculator.answers.answer import Offer
from calculator.reading.characters import quoted
from calculator.reading.doubts import Doubt, Doubts, Topic, named
from calculator.reading.options import AccountKind
from calculator.reading.tables.cells import CAUTION
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.table import SourceTable

_ROWS_SHOWN = 3
_LONGEST_CELL = 60
_USUAL_TERMS = (30, 14, 7)
# The question, and the buttons for yes and no. {0} and {1} are the columns that it is about.
_WORDING = {
    Topic.SAVINGS: (
        "Is this a loan or savings?",
        "Savings or a current account",
        "A loan or other debt",
    ),
    Topic.DUE_DATES: ("How long after these dates was payment due?", "", ""),
    Topic.RAISES: ("Which way does the money go here?", "It adds to the balance", "It lowers it"),
    Topic.COUNTS: (
        "Did money move here, or is this only a balance or a total?",
        "Money moved: count it",
        "Leave it out",
    ),
    Topic.POSTED: ("Has this gone through?", "Yes, count it", "No, it is pending"),
    Topic.INTEREST: (
        "Is this the interest on this account?",
        "Yes, it is their interest",
        "No, an ordinary transaction",
    ),
    Topic.OTHER_DATE: ("Which date does interest run from?", "{0}", "{1}"),
    Topic.OTHER_AMOUNT: ("Which figures are the amounts that count?", "{0}", "{1}"),
    Topic.INTEREST_PART: ("Is {0} the interest in each payment?", "Yes", "No"),
    Topic.FEES: ("Was {0} charged on top of the amount?", "Yes, on top", "No, it is included"),
    Topic.CUSTOMERS: ("Does {0} name different customers?", "Yes", "No, it is all one customer"),
    Topic.ONE_CUSTOMER: ("Is this for the customer on the line above it?", "Yes", "No"),
    Topic.PAID_ON: ("Is {0} the day that the invoice was paid?", "Yes", "No"),
    Topic.PAID: ("Has {0} already been paid or credited?", "Yes, take it off", "No"),
    Topic.TAX: ("Is {0} owed on top of {1}?", "Yes, add it", "No, it is included"),
    Topic.UNIT_PRICE: ("Is {1} the price of one, or the total?", "The price of one", "The total"),
    Topic.QUANTITY: ("Is {0} the quantity?", "Yes, multiply by it", "No"),
    Topic.ITEMS: (
        "Do these lines repeat one total, or are they separate items?",
        "Separate items: add them up",
        "One total",
    ),
    Topic.OWED: ("Is this still owed?", "Yes, claim it", "No, leave it out"),
    Topic.PAID_LATE: (
        "Claim interest on invoices that were paid in full, but late?",
        "Yes, claim it too",
        "No, only unpaid ones",
    ),
    Topic.UNCONFIRMED: ("Go on with the rows that were found?", "Go on", ""),
    Topic.MISMATCH: (
        "Something does not fit. Go on anyway?",
        "Go on",
        "",
    ),
}
_SHOWN_WITH_BALANCES = (Topic.MISMATCH, Topic.INTEREST_PART)
_HELP = {
    Topic.UNCONFIRMED: "{note}",
    Topic.MISMATCH: "{note} You can mend the text above, or type a missing row above it.",
    Topic.OTHER_DATE: "On a card it is usually the earlier. At a bank it is the “value date”.",
    Topic.INTEREST: "Their own interest is shown beside ours, and not added to it.",
}
_WAYS = {
    AccountKind.LOAN: ("More is owed", "A payment"),
    AccountKind.CARD: ("A purchase or charge", "A payment or refund"),
    AccountKind.SAVINGS: ("Money in", "Money out"),
    AccountKind.UNKNOWN: ("It adds to the balance", "It lowers it, as a payment does"),
}


class ShownCell(NamedTuple):
    heading: str
    text: str


class Question(NamedTuple):
    """A question about a table. It stays once answered, so that the answer can be changed."""

    name: str
    text: str
    offers: Sequence[Offer]
    reason: str = ""
    rows: Sequence[Sequence[ShownCell]] = ()
    more: int = 0  # How many other lines it is about.

    @property
    def is_open(self) -> bool:
        return bool(self.offers) and not any(offer.is_chosen for offer in self.offers)


def question_for(doubt: Doubt, doubts: Doubts, table: SourceTable, kind: AccountKind) -> Question:
    names = [column_name(table, at) for at in doubt.columns]
    text, *labels = _WORDING[doubt.topic]
    labels = list(_WAYS.get(kind, labels) if doubt.topic is Topic.RAISES else labels)
    offers = [
        Offer(label.format(*names), "answers", doubts.answered(doubt, yes), doubt.answer is yes)
        for label, yes in zip(labels, (True, False), strict=True)
        if label
    ]
    if labels == ["{0}", "{1}"]:  # A choice of columns, offered from left to right.
        cells = (doubt.lines[0].cell(at)[:_LONGEST_CELL] for at in doubt.columns)
        offers = [
            each._replace(text=f"{each.text}: {cell}")
            for each, cell in zip(offers, cells, strict=True)
        ]
        offers = offers if doubt.columns[0] < doubt.columns[1] else offers[::-1]
    elif doubt.topic is Topic.SAVINGS:
        offers = [Offer(labels[1], "situation", "owed"), Offer(labels[0], "situation", "savings")]
    elif doubt.topic is Topic.DUE_DATES:
        offers = [Offer(f"{days} days later", "days_to_pay", str(days)) for days in _USUAL_TERMS]
        offers.append(Offer("They are the due dates", "days_to_pay", "0"))
    if doubt.topic is Topic.MISMATCH and doubt.answer is not None:
        text = f"You chose to go on, though something does not fit at {named(doubt.lines)}."
        offers = []
    elif doubt.topic is Topic.UNCONFIRMED and doubt.answer is not None:
        text, offers = f"You chose to go on. {doubt.note}".replace("{", "{{").replace("}", "}}"), []
    elif doubt.answer is not None and "{" not in text and "{0}" not in labels:
        text += f" ({named(doubt.lines).capitalize()})"
    about = [] if doubt.topic is Topic.UNCONFIRMED else doubt.lines
    lines = about[:_ROWS_SHOWN]
    return Question(
        "answers" if doubt.answer is None else f"answered-{doubt.key}",
        text.format(*map(quoted, names)),
        offers,
        _HELP.get(doubt.topic, "").format(note=doubt.note),
        excerpt(table, lines, doubt.columns, with_balance=doubt.topic in _SHOWN_WITH_BALANCES),
        len(about) - len(lines),
    )


def column_name(table: SourceTable, at: int) -> str:
    """A column's heading or number. Free text has a date, a figure, words and further figures."""
    if heading := table.layout.heading(at):
        return heading[:_LONGEST_CELL]
    if not table.is_free_text:
        return f"Column {at + 1}"
    if at in table.layout.all_with(Role.DATE):
        return "Second date" if at else "Date"
    return "Words" if at == 2 else f"Figure {max(at - 1, 1)}"


def excerpt(
    table: SourceTable, lines: Sequence[Line], about: Sequence[int], *, with_balance: bool = False
) -> list[list[ShownCell]]:
    """Each line's date and words, and then its figures and whatever else is in question."""
    columns = table.layout.columns
    roles = [Role.DATE, Role.NOTE, *([] if table.is_invoices else [Role.TYPE])]
    plain = [columns[role] for role in roles if role in columns and columns[role] not in about]
    is_named = table.layout.header or table.is_free_text
    headings = dict.fromkeys(plain, "")
    headings |= {
        at: column_name(table, at) if is_named else "Amount" for _, at in table.layout.money
    }
    headings |= (
        {columns[Role.BALANCE]: "Balance"} if with_balance and Role.BALANCE in columns else {}
    )
    headings |= {at: column_name(table, at) for at in sorted(about)}

    def cells(line: Line) -> list[ShownCell]:
        found = [
            ShownCell(heading[:_LONGEST_CELL], line.cell(at)[:_LONGEST_CELL])
            for at, heading in headings.items()
            if line.cell(at)
        ]
        # A title or a footer does not follow the table's columns.
        return found if len(found) > 1 else [ShownCell("", str(line)[: 2 * _LONGEST_CELL])]

    return [cells(line) for line in lines if not str(line).startswith(CAUTION)]
