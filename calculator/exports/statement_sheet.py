"""A statement as a sheet of live formulas, written by the engine's own row functions."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cache, partial
from string import ascii_uppercase
from typing import Any

from calculator.answers.statement import BALANCE_KEYS, COLUMNS, THEIR_PART, StatementView
from calculator.answers.tables import RateCell
from calculator.exports.sheet import GENERAL, RATE, CellStyle, SheetWriter, money_format
from calculator.interest import formula, tiers
from calculator.interest.accrual import ZERO, Row
from calculator.interest.card import balance_days
from calculator.interest.day_counts import LEAP_YEAR, DayCount
from calculator.interest.entries import Entry
from calculator.interest.period import Stretch
from calculator.interest.posting import (
    ENTRY_TYPES,
    Balances,
    Event,
    Split,
    payable,
    post,
    row_interest,
)
from calculator.interest.rules import Method
from calculator.working import spreadsheet
from calculator.working.expression import Constant, Expr, Quantity
from calculator.working.generic import at_least_zero, least, rounded

NAME, ENTRIES = "Statement", "Entries"


class StatementSheet:
    def __init__(self, view: StatementView, listed: Sequence[Entry]) -> None:
        """Entries that are `listed` have their amounts on a sheet of their own."""
        self.view, self.statement = view, view.statement
        self.entry_rows = {entry.position: row for row, entry in enumerate(listed, 2)}
        posted = {row.entry.position for row in self.statement.rows if row.entry}
        self.linked_rows = {row for at, row in self.entry_rows.items() if at in posted}
        keys = [column.key for column in COLUMNS if column.key not in view.unused_columns]
        extra = ["rate"]
        if self.statement.period.basis.splits_years:
            keys.insert(keys.index("days") + 1, "days_in_leap_years")
        if self.statement.rules.method is Method.BALANCE_ONLY:
            extra.append("balance_days")
        if view.their_parts:
            extra.append(THEIR_PART.key)
        self.keys = [*keys[:-1], *extra, keys[-1]]
        self.letters = dict(zip(self.keys, ascii_uppercase, strict=False))

    def needs(self) -> list[Expr]:
        """The quantities that these formulas need the first sheet to hold."""
        rates = [tier.rate for tier in self.statement.earning.tiers] or [self.statement.rate]
        needed = [self.statement.principal, *rates]
        if self.view.amount_formula:
            needed.append(self.view.amount_formula(Constant(0), False))
        return needed

    def summary_formula(self, source: str) -> str | None:
        """The formula for a quantity that was taken from the statement."""
        how, _, what = source.partition(":")
        last = len(self.statement.rows) + 1

        def column(key: str) -> str:
            return f"{NAME}!{self.letters[key]}2:{self.letters[key]}{last}"

        if how == "earning":
            return f"=MAX({NAME}!{self.letters['principal']}{last},0)"
        if how == "last":
            return f"={NAME}!{self.letters[what]}{last}" if what in self.letters else "=0"
        if how == "sum" and what in self.letters:
            return f"=SUM({column(what)})"
        if how == "sum":
            is_one = "+".join(f'({column("type")}="{each}")' for each in what.split("+"))
            return f"=SUMPRODUCT(({is_one})*{column('amount')})"
        return None

    def write(self, book: Any, inputs: Mapping[Expr, str]) -> None:
        sheet = SheetWriter(book, NAME, [40 if key == "note" else 18 for key in self.keys])
        sheet.headed_list(self.keys)
        money = money_format(self.statement.rules.rounding.places)
        at = {key: column for column, key in enumerate(self.keys)}
        formulas_for = cache(partial(self._formulas, inputs))
        rows = self.statement.rows
        for index, (row, day) in enumerate(zip(rows, self.view.days(rows), strict=True)):
            before, line = rows[max(index - 1, 0)], index + 1
            values = _values(before, row)
            entry = row.entry and self.entry_rows.get(row.entry.position)
            formulas = formulas_for(
                row.event,
                is_last=line == len(rows),
                is_listed=bool(entry),
                is_capped=row.is_repeating_payment,
            )
            sheet.put(line, at["date"], day, look=CellStyle.FIXED)
            sheet.put(line, at["type"], row.event, look=CellStyle.FIXED)
            sheet.put(line, at["note"], row.note)
            if (theirs := self.view.their_parts.get(index)) is not None:
                sheet.put(line, at[THEIR_PART.key], theirs, money, CellStyle.FIXED)
            for key in {"days", "days_in_leap_years"} & at.keys():
                sheet.put(line, at[key], values[key], GENERAL, CellStyle.FIXED)
            if "amount" not in formulas and row.event in ENTRY_TYPES:
                amount = RateCell(row.amount) if row.event is Event.RATE else row.amount
                sheet.put(line, at["amount"], amount, money, CellStyle.LIVE)
            for key, template in formulas.items():
                text = template.format(row=line + 1, above=line, entry=entry)
                is_rate = key == "rate" or (key == "amount" and row.event is Event.RATE)
                sheet.formula(line, at[key], text, values[key], RATE if is_rate else money)

    def _formulas(
        self,
        inputs: Mapping[Expr, str],
        event: Event,
        *,
        is_last: bool,
        is_listed: bool,
        is_capped: bool,
    ) -> dict[str, str]:
        """Each column's formula for one kind of row, with the row numbers left open."""
        cells = dict(inputs)

        def cell(key: str, row: str) -> Expr:
            if key not in self.letters:
                return Constant(0)
            quantity = Quantity(key, key, 1)
            cells[quantity] = f"{self.letters[key]}{{{row}}}"
            return quantity

        statement, rules = self.statement, self.statement.rules
        columns: dict[str, Expr]
        if event is Event.OPENING:
            columns = dict.fromkeys(BALANCE_KEYS, Constant(0))
            columns |= dict.fromkeys(("amount", "principal"), statement.principal)
            columns["rate"] = statement.rate
        else:
            principal, interest, fees = (cell(key, "above") for key in BALANCE_KEYS)
            rate, days, amount = cell("rate", "above"), cell("days", "row"), cell("amount", "row")
            earned = cell("interest", "row")
            before = Balances(principal, interest, fees)
            after, split = post(before, earned, event, amount, rules)
            stretches = stretches_of(
                statement.period.basis, days, cell("days_in_leap_years", "row")
            )
            columns = {
                "interest": row_interest(principal, rate, stretches, rules),
                **dict(zip(Split._fields, split or (), strict=False)),
                **dict(zip(BALANCE_KEYS, after, strict=True)),
                "rate": formula.applied_rate(amount, rules) if event is Event.RATE else rate,
                "balance_days": balance_days(principal, days),
            }
            if self.view.amount_formula and event in ENTRY_TYPES:
                owed = principal + interest + earned
                columns["amount"] = self.view.amount_formula(owed, is_last)
            elif is_listed:
                listed = columns["amount"] = Quantity("amount", "amount", 1)
                cells[listed] = f"{ENTRIES}!$C${{entry}}"
                if is_capped:
                    owed = at_least_zero(payable(before, earned, event, rules))
                    columns["amount"] = least(listed, rounded(owed, rules.nearest_unit))

        if rules.tiers:
            columns["rate"] = tiers.rate_on(
                columns["principal"], statement.earning.tiers, rules.tier_method
            )

        formulas = {}
        for key, expression in columns.items():
            if key in self.letters:
                formulas[key] = spreadsheet.formula(expression, cells)
                cells.setdefault(expression, f"{self.letters[key]}{{row}}")
        return formulas


def stretches_of(basis: DayCount, days: Expr, in_leap_years: Expr) -> list[Stretch[Expr]]:
    if not basis.splits_years:
        return [Stretch(days, Constant(basis.year))]
    return [
        Stretch(days - in_leap_years, Constant(basis.year)),
        Stretch(in_leap_years, Constant(LEAP_YEAR)),
    ]


def _values(before: Row, row: Row) -> dict[str, Decimal]:
    days = row.moment.days - before.moment.days
    return {
        "amount": row.amount,
        "days": days,
        "days_in_leap_years": Decimal(row.moment.days_over_366 - before.moment.days_over_366),
        "interest": row.interest,
        **dict(zip(Split._fields, row.split or (ZERO, ZERO, ZERO), strict=True)),
        **dict(zip(BALANCE_KEYS, row.balances, strict=True)),
        "rate": row.rate,
        "balance_days": balance_days(before.balances.principal, days),
    }
