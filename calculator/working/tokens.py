"""An expression as nested terms, for a template to typeset."""

from decimal import Decimal
from typing import Literal, NamedTuple

from calculator.working.expression import Expr
from calculator.working.printing import ForReaders


class Token(NamedTuple):
    """A term. `parts` are a bracket's contents, a subscript's base, or a base and its exponent."""

    kind: Literal["symbol", "subscripted", "number", "sign", "function", "brackets", "power"]
    text: str = ""
    parts: tuple[list["Token"], ...] = ()


def symbol_tokens(symbol: str) -> list[Token]:
    name, _, index = symbol.partition("_")
    plain = [Token("symbol", name)]
    return [Token("subscripted", index, (plain,))] if index else plain


class TokenWriter(ForReaders[list[Token]]):
    def symbol(self, symbol: str) -> list[Token]:
        return symbol_tokens(symbol)

    def number(self, value: Decimal) -> list[Token]:
        return [Token("number", self.write_number(value))]

    def infix(self, left: list[Token], sign: str, right: list[Token]) -> list[Token]:
        return [*left, Token("sign", sign), *right]

    def bracketed(self, text: list[Token]) -> list[Token]:
        return [Token("brackets", parts=(text,))]

    def power(self, base: list[Token], exponent: Expr) -> list[Token]:
        return [Token("power", parts=(base, self.write(exponent)))]

    def call(self, name: str, first: list[Token], second: list[Token]) -> list[Token]:
        # A semicolon parts the arguments, since a comma could be taken for a decimal mark.
        return [Token("function", name), *self.bracketed(self.infix(first, ";", second))]
