"""What is found in a workbook before the library loads it. The files are built byte by byte."""

import io
import zipfile

import pytest

from calculator.problems import Refusal
from calculator.reading.formats.sheets import read_sheets


def refusal(content):
    with pytest.raises(Refusal) as caught:
        read_sheets(content)
    return str(caught.value)


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return output.getvalue()


def test_xlsb_is_refused_by_name():
    assert "xlsb" in refusal(zipped({"xl/workbook.bin": b""}))
