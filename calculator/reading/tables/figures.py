"""A table's figures as money. One decimal mark and one currency hold for the whole table."""

from collections.abc import Sequence
from decimal import Decimal

from calculator import limits, locales
from calculator.interest.accrual import ZERO
from calculator.problems import Refusal
from calculator.reading.amounts import PLAIN, Numeral, check_size, has_places
from calculator.reading.characters import quoted
from calculator.reading.options import Options
from calculator.reading.symbols import currency_symbols
from calculator.reading.tables.cells import find_figure
from calculator.working.rounding import Rounding

_MOST_DECIMALS_TYPED = 6
_MARK_NAMES = {".": "point", ",": "comma"}


class Figures:
    def __init__(self, options: Options) -> None:
        self.options, self.mark = options, options.mark
        self.symbols: set[str] = set()
        self.slack = ZERO  # One unit of money, once any figure has had to be rounded.
        self._mark_shown_by = "the setting chosen"
        self._currencies = set(locales.currencies())
        self._places = locales.currency_places(options.currency)
        self._nearest = Rounding(self._places)

    def are_plain(self, cells: Sequence[str]) -> bool:
        """Whether the cells are like -12.50, as a workbook's numbers and a link's are."""
        return self._places >= 2 and self.mark != "," and all(map(PLAIN.fullmatch, cells))

    def study(self, numeral: Numeral, line: int) -> None:
        """Take the mark and currency that an amount shows. Refuse one that shows others."""
        # Beside a link's 1500.00, a German visitor's 1.500 is still fifteen hundred.
        if (own := numeral.mark) and not (self.options.is_typed and self.options.locale):
            if not self.mark:
                noun = "row" if self.options.is_typed else "line"
                self.mark, self._mark_shown_by = own, f"{noun} {line}"
            elif own != self.mark:
                raise Refusal(
                    f"{quoted(numeral.text)} has a decimal {_MARK_NAMES[own]}, but "
                    f"{self._mark_shown_by} has a decimal {_MARK_NAMES[self.mark]}. "
                    "Use one throughout."
                )
        if numeral.symbol and numeral.symbol not in self.symbols:
            if self._currencies.isdisjoint(currency_symbols()[numeral.symbol]):
                raise Refusal("its currency is not that of the lines before it.")
            self._currencies.intersection_update(currency_symbols()[numeral.symbol])
            self.symbols.add(numeral.symbol)

    def amount(self, numeral: Numeral) -> Decimal:
        amount = numeral.value(self.mark)
        if not has_places(amount, self._places):
            if not self.options.is_typed and not has_places(amount, _MOST_DECIMALS_TYPED):
                return self.rounded(amount)
            raise Refusal(
                f"{quoted(numeral.text)} has more than the {self._places} decimals of "
                f"{self.options.currency}."
            )
        return check_size(amount) if amount.adjusted() >= 15 else amount

    def balance(self, cell: str, beside: str = "") -> Decimal | None:
        """The cell's balance, negative if marked as a debit. None if it cannot be read."""
        if self._places >= 2 and PLAIN.fullmatch(cell):
            value, side = Decimal(cell), 0
        elif (figure := find_figure(cell)) and abs(figure.rough(self.mark)) <= limits.MAX_AMOUNT:
            value, side = self.rounded(figure.rough(self.mark)), figure.side
        else:
            return None
        return -abs(value) if side == 1 or beside in ("DR", "Dr") else value

    def rounded(self, value: Decimal) -> Decimal:
        """Round a figure as money, since a spreadsheet stores formulas' results unrounded."""
        if abs(value) > limits.MAX_AMOUNT:
            raise Refusal(limits.AMOUNT_LIMIT)
        rounded = self._nearest(value)
        if rounded != value:
            self.slack = Decimal(1).scaleb(-self._places)
        return rounded
