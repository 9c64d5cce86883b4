from datetime import date
from decimal import Decimal

import pytest

from calculator.answers.tables import RateCell
from calculator.exports.cells import plain_column
from calculator.links import Link


@pytest.mark.parametrize(
    ("cells", "texts"),
    [
        ([Decimal("1.50"), Decimal("1E+3")], ["1.50", "1000"]),
        ([RateCell("1E-8")], ["0.00000001"]),
        ([date(2024, 2, 29), None], ["2024-02-29", ""]),
        ([None], [""]),
        ([Link("Open", "/ledger/")], ["/ledger/"]),
        (["1E+3"], ["1E+3"]),
    ],
)
def test_a_column_is_written_as_its_cells_would_be(cells, texts):
    assert plain_column(cells) == texts
