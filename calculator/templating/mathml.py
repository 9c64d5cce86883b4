"""An expression as MathML. The elements are macros in templates/answers/mathml.html."""

from decimal import Decimal
from functools import partial
from typing import Any

from jinja2 import Environment, pass_environment

from calculator.working.expression import Expr, Step
from calculator.working.printing import PrintedStep, Text, WriteNumber, print_step
from calculator.writing import Writer


class MathML(Text):
    def __init__(self, elements: Any, write_number: WriteNumber, *, substitute: bool) -> None:
        super().__init__(write_number, substitute=substitute)
        self._elements = elements

    def symbol(self, symbol: str) -> Any:
        return self._elements.symbol(symbol)

    def number(self, value: Decimal) -> Any:
        return self._elements.number(self.write_number(value))

    def infix(self, left: str, sign: str, right: str) -> Any:
        return self._elements.infix(left, sign, right)

    def bracketed(self, text: str) -> Any:
        return self._elements.bracketed(text)

    def power(self, base: str, exponent: Expr) -> Any:
        return self._elements.power(base, self.write(exponent))

    def call(self, name: str, *arguments: str) -> Any:
        return self._elements.function(name, arguments)


@pass_environment
def as_mathml(environment: Environment, step: Step, writer: Writer) -> PrintedStep:
    elements = environment.get_template("answers/mathml.html").module
    return print_step(step, writer.number, partial(MathML, elements))
