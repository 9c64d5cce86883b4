"""Dividing a page into tables, and placing their figures."""

from calculator.reading.printed.lines import lines_of_text
from calculator.reading.printed.sections import divide
from calculator.reading.printed.values import scan


def sections(text):
    found = divide([scan(line, "") for line in lines_of_text(text)]).sections
    return {
        each.title: [
            (row.date.text, row.words, {role: str(one.value) for role, one in row.figures.items()})
            for row in each.rows
        ]
        for each in found
    }


def test_stacked_headings_wrapped_words_and_a_date_carried_down():
    page = """
Post     Trans                       Money     Money
date     date     Description          out        in     At a glance
03/15    03/14    Hardware           12.00               Fees  9.00
                  store
                  Interest                      0.40
                  Total              12.00      0.40
"""
    assert sections(page) == {
        "": [
            ("03/14", "Hardware store", {"debit": "12.00"}),
            ("03/14", "Interest", {"credit": "0.40"}),
        ]
    }


def test_tables_side_by_side_each_have_their_title():
    page = """
Debits                              Credits
Date      Details         £         Date      Details           £
30 Apr    Interest    20.95         15 Apr    Direct Debit  70.00
                                    16 Apr    Cheque         5.00
"""
    found = sections(page)
    assert found["Debits"] == [("30 Apr", "Interest", {"amount": "20.95"})]
    assert [words for _, words, _ in found["Credits"]] == ["Direct Debit", "Cheque"]
