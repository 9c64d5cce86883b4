"""An account that is worked out here in exact fractions, and printed in many layouts."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from tests.printed.pages import Text

RATE = Decimal("6.35")
CENT = Decimal("0.01")
LINE = 11
DATES = ("%m/%d/%Y", "%d/%m/%Y", "%Y-%m-%d", "%d %b %Y", "%b %d, %Y", "%d.%m.%Y", "%d-%b-%y")
DATES_WITHOUT_A_YEAR = ("%d %b", "%b %d", "%m/%d")
TABLES = ("split", "split without a balance", "sides", "signed", "marked", "unsigned", "sections")


class Row(NamedTuple):
    """`amount` is positive where it raises the debt. A split payment has its `interest`."""

    day: date
    words: str
    amount: Decimal
    interest: Decimal
    balance: Decimal


class Account(NamedTuple):
    opening: Decimal
    start: date
    end: date
    rows: list[Row]

    @property
    def closing(self):
        return self.rows[-1].balance


def _interest(balance_days):
    exact = Fraction(balance_days) * Fraction(RATE) / 100 / 365
    return Decimal(int(exact * 100 + Fraction(1, 2))) * CENT


def loan(chance, months, *, is_split, start=None, paid_off_in=130):
    """Monthly payments. Interest is a part of each, or else is added at each month's end."""
    opening = balance = Decimal(chance.randrange(9_000_000, 30_000_000)) * CENT
    start = start or date(2024, chance.randint(1, 12), 1)
    rows, first, last_paid = [], start, start
    for _ in range(months):
        following = (first + timedelta(days=31)).replace(day=1)
        day, end = first.replace(day=chance.randint(13, 27)), following - timedelta(days=1)
        paid = (opening / 200 + opening / paid_off_in).quantize(CENT) + chance.choice((0, 0, 0, 25))
        if is_split:
            interest = _interest(balance * (day - last_paid).days)
            paid = max(paid, interest + 20)
            balance -= paid - interest
            rows.append(Row(day, "Payment received", -paid, interest, balance))
        else:
            interest = _interest(balance * (following - first).days - paid * (following - day).days)
            rows.append(Row(day, "Payment received", -paid, Decimal(0), balance - paid))
            balance += interest - paid
            rows.append(Row(end, "Interest charged", interest, Decimal(0), balance))
        first, last_paid = following, day
    return Account(opening, start, end, rows)


@dataclass
class Layout:
    table: str = "sides"
    dates: str = "%d %b %Y"
    marks: str = ",."  # For thousands and for decimals.
    symbol: str = ""
    font: str = "Helvetica"
    heading_align: float = 1
    summary: str = "beside"
    rows_a_page: int = 50
    is_newest_first: bool = False
    is_stacked: bool = False
    wraps: bool = False
    repeats_headings: bool = True
    is_shuffled: bool = False

    @classmethod
    def chosen(cls, chance, months):
        marks = chance.choice((",.", ",.", ".,", " ,"))
        return cls(
            chance.choice(TABLES),
            chance.choice(DATES + DATES_WITHOUT_A_YEAR * (months <= 12)),
            marks,
            chance.choice(("", "$", "£")) if marks == ",." else "",
            chance.choice(("Helvetica", "Times-Roman", "Courier")),
            chance.choice((0, 0.5, 1)),
            chance.choice(("beside", "boxes", "under")),
            chance.choice((5, 9, 20)),
            *(chance.random() < 0.5 for _ in range(5)),
        )

    @property
    def is_split(self):
        return self.table.startswith("split")

    def money(self, amount, mark=""):
        digits = f"{abs(amount):,}".translate(str.maketrans(",.", self.marks))
        return f"{'-' * (amount < 0)}{self.symbol}{digits}{mark}"

    def columns(self):
        """Each column's heading, and how it writes a row."""
        money = self.money
        balance = (
            "Remaining balance",
            lambda row: money(row.balance, " DR" * (self.table == "marked")),
        )
        size = ("Total amount", lambda row: money(abs(row.amount)))
        parts = [
            ("Principal paid", lambda row: money(-row.amount - row.interest)),
            ("Interest paid", lambda row: money(row.interest)),
        ]
        sides = [
            ("Money out", lambda row: money(row.amount) if row.amount > 0 else ""),
            ("Money in", lambda row: money(-row.amount) if row.amount < 0 else ""),
        ]
        step = -1 if self.is_shuffled else 1
        return {
            "split": [*[size, *parts][::step], balance],
            "split without a balance": [size, *parts][::step],
            "sides": [*sides[::step], balance],
            "signed": [("Amount", lambda row: money(row.amount)), balance],
            "marked": [
                ("Amount", lambda row: money(abs(row.amount), " CR" * (row.amount < 0))),
                balance,
            ],
            "unsigned": [size, balance],
            "sections": [size],
        }[self.table]


class _Printer:
    def __init__(self, layout):
        self.layout, self.pages, self.y = layout, [[]], 40

    def line(self, *cells, after=LINE):
        self.pages[-1] += (
            Text(text, x, self.y, align, self.layout.font) for text, x, align in cells
        )
        self.y += after

    def summary(self, account):
        mark = " DR" * (self.layout.table == "marked")
        pairs = [
            ("Opening balance", self.layout.money(account.opening, mark)),
            ("Closing balance", self.layout.money(account.closing, mark)),
            ("Interest rate", f"{RATE}%".replace(".", self.layout.marks[1])),
            ("Early repayment charge", "3%"),
        ]
        if self.layout.summary == "boxes":
            for side in zip(*pairs, strict=True):
                self.line(*((text, 40 + 150 * at, 0) for at, text in enumerate(side)))
        else:
            for (left, first), (right, second) in zip(pairs[:2], pairs[2:], strict=True):
                self.line((left, 40, 0), (first, 250, 1), (right, 300, 0), (second, 520, 1))
        self.y += 2 * LINE

    def headings(self):
        align, names = self.layout.heading_align, [name for name, _ in self.layout.columns()]
        cells = [(name, 420 + 110 * at - 85 * (1 - align), align) for at, name in enumerate(names)]
        if self.layout.is_stacked:
            self.line(*((name.rpartition(" ")[0], *place) for name, *place in cells))
            cells = [(name.rpartition(" ")[2], *place) for name, *place in cells]
        self.line(("Date", 40, 0), ("Description", 130, 0), *cells, after=LINE + 4)

    def rows(self, rows):
        layout = self.layout
        self.headings()
        for number, row in enumerate(rows[::-1] if layout.is_newest_first else rows):
            if number and not number % layout.rows_a_page:
                self.turn_the_page()
            figures = [
                (write(row), 420 + 110 * at, 1) for at, (_, write) in enumerate(layout.columns())
            ]
            self.line((row.day.strftime(layout.dates), 40, 0), (row.words, 130, 0), *figures)
            if layout.wraps and row.amount < 0:
                self.line(("with thanks, reference 88/12", 130, 0))
            self.y += 4

    def turn_the_page(self):
        self.y = 800
        self.line((f"Page {len(self.pages)}", 40, 0), ("Calls cost 0.05 a minute", 300, 0))
        self.pages, self.y = [*self.pages, []], 40
        self.line(("Example Mutual", 40, 0), after=3 * LINE)
        if self.layout.repeats_headings:
            self.headings()


def printed(account, layout):
    printer = _Printer(layout)
    printer.line(("Example Mutual", 40, 0), ("Mortgage statement", 300, 0))
    period = f"Statement period {account.start:%d %B %Y} to {account.end:%d %B %Y}"
    printer.line((period, 40, 0), after=3 * LINE)
    if layout.summary != "under":
        printer.summary(account)
    sections = {"Your transactions": account.rows}
    if layout.table == "sections":
        sections = {"Payments": account.rows[::2], "Interest charged": account.rows[1::2]}
    for title, rows in sections.items():
        printer.line((title, 40, 0), after=2 * LINE)
        printer.rows(rows)
        printer.y += 2 * LINE
    if layout.summary == "under":
        printer.summary(account)
    printer.line(("Save with us and you could earn a rate of 4.1% AER on up to 5,000.00.", 40, 0))
    return printer.pages
