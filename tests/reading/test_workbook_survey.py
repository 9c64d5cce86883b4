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


def ods(*tables, manifest=""):
    body = "".join(
        f'<table:table table:name="{at}">{rows}</table:table>' for at, rows in enumerate(tables)
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest:manifest>{manifest}</manifest:manifest>",
            "content.xml": f"<office:spreadsheet>{body}</office:spreadsheet>",
        }
    )


def with_a_locked_member():
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("statement.xlsx", b"scrambled")
        archive.getinfo("statement.xlsx").flag_bits |= 1
    return output.getvalue()


ENCRYPTED = "<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>"
LOCKED = {
    "ods": ods("<scrambled", manifest=ENCRYPTED),
    "ods as a whole": zipped({"encrypted-package": "x", "META-INF/manifest.xml": ENCRYPTED}),
    "zip": with_a_locked_member(),
}


@pytest.mark.parametrize("content", LOCKED.values(), ids=LOCKED)
def test_a_password_is_named(content):
    assert "has a password" in refusal(content)
