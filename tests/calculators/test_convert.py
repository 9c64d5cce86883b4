from itertools import product

import pytest

from tests.asking import ask, errors, results

# One rate, and one time, in every unit: 7.3% is 0.02% a day, and 1.0002^365 is 1.07572268515…
RATES = {
    "percent": 7.3,
    "decimal": 0.073,
    "bp": 730,
    "percent-month": 7.3 / 12,
    "percent-day": 0.02,
    "percent-360": 7.2,
    "apy": (1.0002**365 - 1) * 100,
}
TIMES = {"days": 511, "weeks": 73, "months": 16.8, "years": 1.4}


@pytest.mark.parametrize("units", [RATES, TIMES])
def test_every_pair_of_units(units):
    for source, target in product(units, repeat=2):
        fields = {"value": f"{units[source]:.12f}", "from": source, "to": target}
        assert float(results("convert", **fields)["value"]) == pytest.approx(units[target], 1e-10)


def test_a_rate_is_never_grouped_and_a_time_may_be():
    assert results("convert", value="4,125", to="bp")["value"] == "412.5"
    assert results("convert", value="1,400", to="weeks", **{"from": "days"})["value"] == "200"


def test_refusals():
    assert "does not convert" in errors("convert", value="5", to="days")["to"]
    assert "not the one chosen" in errors("convert", value="5%", **{"from": "decimal"})["value"]
    assert "10,000%" in errors("convert", value="10001")["value"]


def test_one_of_a_unit_is_singular():
    assert ask("convert", value="1", to="months", **{"from": "years"})["sentence"].startswith(
        "1 year is 12 months."
    )
