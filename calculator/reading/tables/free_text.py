"""Entries that are not in columns: a sentence each, or a block of labelled lines each."""

import re
from itertools import product

from calculator.interest.posting import Event
from calculator.reading.dates import find_date
from calculator.reading.tables import headings, vocabulary
from calculator.reading.tables.cells import HAS_DIGIT, find_figure
from calculator.reading.tables.headings import MONEY_ROLES, PARTS, Role

MAX_SENTENCES = 1_000

_LONGEST_LINE = 300
_MOST_FIGURES = 6
_MOST_LABELS = 12
_MOST_WORDS_BEFORE_A_DATE = 12
_WORD = re.compile(r"\S+")
_PUNCTUATION = ",;:|*–—"
_DECORATION = re.compile(r"^\s*(?:[0-9]{1,3}[.)](?= [^\W\d_]+\.? [0-9]{1,2}\b| [0-9])|[-*•]) |/-")
_DETACHED_SYMBOL = re.compile(r"(?<!\S)([-+]?(?:[$£€₹]|Rs\.?)) (?=[0-9])")
_DETACHED_SUFFIX = re.compile(r"(?<=[0-9]) (?=(?:€|CR|DR|Cr|Dr)(?!\S))")
_IS_MONEY = re.compile(r"[^\w\s.,+()-]|[.,][0-9]{2}\)?-?$|[0-9](?:cr|dr)$|%$", re.IGNORECASE)
_LABELLED = re.compile(r"([^\W\d][^:\d]{1,30}): *(.*)")
_OF_FIGURES = (*MONEY_ROLES, *PARTS, Role.BALANCE)
_OTHER_HEADING = re.compile(r"date (paid|received)|(payment|value) (date|type)")
_ONE_HEADING = (
    r"(?:total )?(?:payment|principal|interest|fee) (?:amount|paid|part|charged)|amount paid"
    r"|total (?:payment|amount|paid)|(?:paid|money) (?:in|out)|late (?:fee|charge)s?"
    r"|(?:remaining|outstanding|unpaid)(?: principal)? balance"
)
_FILLERS = {"on", "of", "i", "he", "she", "they", "we", "a", "-", "="}


def sentence_cells(line: str, locale: str, *, needs_a_year: bool) -> list[str] | None:
    """A line's date, type, amount, note, other figures and second date. None if it is no entry."""
    if len(line) > _LONGEST_LINE or not HAS_DIGIT.search(line):
        return None
    line = _DECORATION.sub("", line)
    words = _WORD.findall(_DETACHED_SUFFIX.sub("", _DETACHED_SYMBOL.sub(r"\1", line)))
    found = _take_date(words, locale, needs_a_year=needs_a_year)
    if found is None:
        return None
    day, words = found
    has_two = words and (second := find_date(words[0], locale)) and second.year
    second_date = words.pop(0) if has_two else ""
    words = [bare for word in words if (bare := word.strip(_PUNCTUATION).removesuffix("."))]
    numbers = [at for at, word in enumerate(words) if find_figure(word.removesuffix("%"))]
    figures = [at for at in numbers if _IS_MONEY.search(words[at])] or numbers
    if not 0 < len(figures) <= _MOST_FIGURES:
        return None
    amount, *others = (words[at] for at in figures)
    rest = [word for at, word in enumerate(words) if at not in figures]
    kind = _type_in(rest, is_a_rate=amount.endswith("%"))
    if len([word for word in rest if word.lower() not in _FILLERS]) == 1 and kind:
        rest = []
    return [day, kind, amount, " ".join(rest).strip(" -"), *others, second_date]


def figure_headings(line: str, count: int) -> list[str]:
    """The headings of `count` figures, from a line such as “Date Principal Interest Balance”."""
    text = " ".join(line[:_LONGEST_LINE].lower().split())
    if not any(_role(word) is Role.DATE for word in text.split()):
        return []
    text = _OTHER_HEADING.sub("date", text)
    for phrases in (_ONE_HEADING, f"principal balance|{_ONE_HEADING}"):
        names = [each for each in re.findall(rf"{phrases}|\S+", text) if _role(each) in _OF_FIGURES]
        if len(names) == count:
            return [name.capitalize() for name in names]
    return []


def _take_date(
    words: list[str], locale: str, *, needs_a_year: bool
) -> tuple[str, list[str]] | None:
    starts = range(min(len(words), _MOST_WORDS_BEFORE_A_DATE))
    for start, count in product(starts, (5, 4, 3, 2, 1)):
        taken = words[start : start + count]
        if len(taken) < count or not any(map(HAS_DIGIT.search, taken[:3])):
            continue
        text = " ".join(taken).rstrip(f"{_PUNCTUATION}.")
        typed = find_date(text, locale)
        # In “Mar 6, 20 lunch” the 20 is the amount, and in “5 10 2025” nothing is sure.
        if not typed or (count > 1 and (typed.has_short_year or typed.is_open)):
            continue
        if typed.year or not needs_a_year:
            return text, words[:start] + words[start + count :]
    return None


def _type_in(words: list[str], *, is_a_rate: bool) -> str:
    """The type that the words agree on, or empty: “loan payment” is clear, “paid a fee” is not."""
    if is_a_rate:
        return Event.RATE
    text = " ".join(words)
    if vocabulary.says(text) is vocabulary.RowMeaning.INTEREST:
        return Event.INTEREST
    events = {
        vocabulary.entry_type(word) for word in words if word.lower() not in ("loan", "invoice")
    }
    events -= {None, Event.RATE, Event.INTEREST}
    if not events:
        events = {vocabulary.entry_type(word) for word in words} - {None, Event.RATE}
    return "" if len(events) != 1 or vocabulary.says_reversal(text) else str(events.pop())


def labelled_rows(text: str) -> list[tuple[int, list[str]]]:
    """Turn blocks of lines like “Date: …” and “Amount: …” into headings and a row per block."""
    blocks: list[tuple[int, dict[str, str]]] = []
    labels: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        match = _LABELLED.fullmatch(line.strip()[:_LONGEST_LINE])
        if not labels and not (match and _role(match[1]) is Role.DATE):
            continue
        # Any other line becomes a row with a bad date, so that it is reported.
        label, value = match.groups() if match else (labels[0], line.strip())
        if label not in labels:
            labels.append(label)
        if len(labels) > _MOST_LABELS:
            return []
        if value and (label == labels[0] or not blocks or label in blocks[-1][1]):
            blocks.append((number, {}))
        if value:
            blocks[-1][1][label] = value
    if not blocks or Role.AMOUNT not in map(_role, labels):
        return []
    rows = [(at, [block.get(label, "") for label in labels]) for at, block in blocks]
    return [(blocks[0][0] - 1, labels), *rows]


def _role(label: str) -> Role | None:
    hint = headings.hint(label)
    return hint.role if hint else None
