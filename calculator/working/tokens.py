"""An expression as nested terms, for a template to typeset."""

from decimal import Decimal
from typing import Literal, NamedTuple

from calculator.working.expression import Expr
from calculator.working.printing import ForReaders


class Term(NamedTuple):
    """`parts` are what brackets hold, what a subscript is on, or a power's base and exponent."""

    kind: Literal["symbol", "subscripted", "number", "sign", "function", "brackets", "power"]
    text: str = ""
    parts: tuple[list["Term"], ...] = ()


def symbol_terms(symbol: str) -> list[Term]:
    name, _, index = symbol.partition("_")
    plain = [Term("symbol", name)]
    return [Term("subscripted", index, (plain,))] if index else plain


class Terms(ForReaders[list[Term]]):
    def symbol(self, symbol: str) -> list[Term]:
        return symbol_terms(symbol)

    def number(self, value: Decimal) -> list[Term]:
        return [Term("number", self.write_number(value))]

    def infix(self, left: list[Term], sign: str, right: list[Term]) -> list[Term]:
        return [*left, Term("sign", sign), *right]

    def bracketed(self, text: list[Term]) -> list[Term]:
        return [Term("brackets", parts=(text,))]

    def power(self, base: list[Term], exponent: Expr) -> list[Term]:
        return [Term("power", parts=(base, self.write(exponent)))]

    def call(self, name: str, first: list[Term], second: list[Term]) -> list[Term]:
        # A comma could be taken for a decimal mark.
        return [Term("function", name), *self.bracketed(self.infix(first, ";", second))]
