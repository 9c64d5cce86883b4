"""The words that the child process gives, and where it places them."""

import pytest

from calculator.problems import Refusal
from calculator.reading.formats.pdf import read_pages
from tests.printed.pages import Text, as_pdf

PAGE = [Text("Amount financed", 100, 50), Text("1,250.00", 300, 50, align=1)]


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_words_keep_their_places_whichever_way_the_page_is_turned(turn):
    [[page]] = read_pages([as_pdf([PAGE], turn=turn)])
    (first, left, _, baseline, _), second, (last, _, right, level, _) = sorted(
        page.words, key=lambda each: each[1]
    )
    assert (first, second[0], last) == ("Amount", "financed", "1,250.00")
    assert right - left == pytest.approx(200, abs=1)
    assert level == pytest.approx(baseline, abs=0.1)


def test_a_password_opens_the_files_that_are_locked_and_spares_the_rest():
    files = [as_pdf([PAGE], password="open"), as_pdf([PAGE, PAGE])]
    assert list(map(len, read_pages(files, "open"))) == [1, 2]
    with pytest.raises(Refusal) as caught:
        read_pages(files)
    assert caught.value.field == "file_password"
