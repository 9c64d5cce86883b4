"""The tables that this site runs with: those shipped, and any that its operator imported."""

from functools import cache

from django.conf import settings

from calculator.interest.series import Series
from calculator.rates import catalogue


@cache
def tables() -> dict[str, Series]:
    return catalogue.load(settings.RATES_DIR)
