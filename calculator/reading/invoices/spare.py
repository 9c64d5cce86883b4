"""The columns of an invoice list that could change what is owed, but whose heading is unclear."""

import re
from collections.abc import Sequence

from calculator.reading.characters import quoted
from calculator.reading.doubts import Doubts, Topic
from calculator.reading.invoices.columns import (
    AMOUNTS,
    DATES,
    Content,
    InvoiceColumns,
    may_head,
    name_of,
)
from calculator.reading.invoices.words import is_a_flag
from calculator.reading.options import Options
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.profile import Profile, profiles

_LINES_STUDIED = 400
_MOST_STUDIED = 40
_DESCRIBES = re.compile(
    r"desc|note|memo|detail|item|product|service|project|job|work|comment|remark|term|categ|type"
    r"|tax|vat|ref|\bp ?o\b|order|method|currency|code|aging|ageing|bucket|address|city|country"
    r"|invoice|line|doc|transaction"
)
_IDENTIFIES = re.compile(r"(id|\bno|nr|number|nummer|code|account)$")
_OTHER_DATES = re.compile(
    r"creat|issue|invoice|sent|post|doc|period|ship|deliver|servic|order|start|end|updat|modif"
    r"|expect|plan|promis|predict|remind|contact|follow|report|as of|base|accept|approv|^date$"
)
_REDUCES = re.compile(
    r"deposit|credit(?! (limit|score|term|day|period))|refund|retention|write ?off|advance"
)
_OTHER_FIGURES = re.compile(
    r"tax|vat|gst|sub|net|excl|price|cost|rate|quantity|qty|hours|days|age|percent|disc|ship|line"
    r"|\b(ht|[it]va|btw|mwst)\b"
    r"|item|fee|interest|limit|score|term|exchange|\b(id|no|number|code|year|current)\b|[0-9]"
)
_A_PART = re.compile(r"amount|value|freight|postage|deliver|carriage|labou?r|parts|base|charge")
_MAY_BE_BEFORE_TAX = re.compile(r"(net |line |item )?amount|net|value|sum|sub ?total|item total")


def settle(
    header: Line, body: Sequence[Line], columns: InvoiceColumns, options: Options, doubts: Doubts
) -> InvoiceColumns:
    """The columns, with a meaning given to or taken from each that the visitor was asked about."""
    sample, columns = body[:_LINES_STUDIED], dict(columns)
    studied = {each.at: each for each in profiles(header, sample, options.locale) if each.filled}
    amount = next((columns[each] for each in (*AMOUNTS, Content.PRICE) if each in columns), 0)

    def ask(topic: Topic, at: int, note: str, *, guess: bool = False) -> bool:
        lines = list(
            {line.cell(at): line for line in sample if line.cell(at).strip("0.,")}.values()
        )
        said = note.format(quoted(header.cell(at)))
        about = [at, columns.get(Content.ISSUED, at) if topic is Topic.OTHER_DATE else amount]
        return bool(lines) and doubts.ask(topic, lines, said, guess=guess, columns=about)

    spare = [each for each in studied.values() if each.at not in columns.values()]
    for each in sorted(spare, key=lambda each: "mail" in each.heading.lower())[:_MOST_STUDIED]:
        topic, holds = _question(each, columns, studied, options)
        what = "names" if holds is Content.CUSTOMER else "dates" if holds in DATES else "figures"
        if topic and ask(topic, each.at, f"The {what} under {{}} were not used.") and holds:
            columns[holds] = each.at

    is_priced = columns.keys().isdisjoint(AMOUNTS)
    is_vague = Content.BALANCE not in columns and Role.AMOUNT not in options.columns
    is_vague &= is_priced or bool(_MAY_BE_BEFORE_TAX.fullmatch(name_of(header.cell(amount))))
    quantities = studied.get(columns.get(Content.QUANTITY, -1))
    may_be_a_price = is_vague and Content.PRICE not in columns
    if quantities and may_be_a_price and set(quantities.sizes) - {0, 1}:
        note = "The amounts were not multiplied by {}."
        if ask(Topic.UNIT_PRICE, quantities.at, note):
            columns = {its: at for its, at in columns.items() if its not in AMOUNTS}
            columns[Content.PRICE] = amount
    if (tax := columns.pop(Content.TAX, None)) is not None and is_vague:
        note = f"The figures under {{}} were {'added' if is_priced else 'not used'}."
        columns |= {Content.TAX: tax} if ask(Topic.TAX, tax, note, guess=is_priced) else {}
    if is_priced:
        for each in studied.values():
            is_a_rate = re.search(r"tax|vat|gst", name_of(each.heading)) and tax is None
            if is_a_rate and re.search(r"[1-9]|(?i:gst on|output)", "".join(each.filled)):
                ask(Topic.MISMATCH, each.at, "The amounts are before the tax under {}.")
        if Content.DISCOUNT in columns:
            ask(
                Topic.MISMATCH,
                columns[Content.DISCOUNT],
                "The figures under {} were taken as percentages.",
            )
    return columns


def _question(
    spare: Profile, columns: InvoiceColumns, studied: dict[int, Profile], options: Options
) -> tuple[Topic | None, Content | None]:
    """What to ask about an unused column, and what it holds if the answer is yes."""
    name, is_chosen = name_of(spare.heading), Role.AMOUNT in options.columns
    says_what_is_left = columns.keys() & {Content.BALANCE, Content.PAID, Content.STATUS}
    if spare.holds_dates and not _OTHER_DATES.search(name):
        if Content.DUE not in columns:
            return Topic.OTHER_DATE, Content.DUE
        if Content.PAID_ON not in columns and not says_what_is_left:
            return Topic.PAID_ON, Content.PAID_ON
    elif _may_name_customers(spare, studied.get(columns.get(Content.CUSTOMER, -1))):
        return (None if Role.ACCOUNT in options.columns else Topic.CUSTOMERS), Content.CUSTOMER
    elif spare.holds_figures and columns.keys().isdisjoint((*AMOUNTS, Content.QUANTITY)):
        return (None if _DESCRIBES.search(name) else Topic.QUANTITY), Content.QUANTITY
    elif spare.holds_figures and Content.BALANCE not in columns and not is_chosen:
        if _REDUCES.search(name):
            return (Topic.MISMATCH, None) if Content.PAID in columns else (Topic.PAID, Content.PAID)
        total = studied.get(columns.get(Content.TOTAL, -1))
        is_a_part = total and "total" in name_of(total.heading) and _A_PART.search(name)
        is_a_copy = total and total.sizes == spare.sizes
        has_marks = any(figure.numeral.mark for figure in spare.figures if figure)
        is_money = has_marks or spare.is_headed(Role.AMOUNT, Role.BALANCE)
        if is_money and not (is_a_part or is_a_copy or _OTHER_FIGURES.search(name)):
            return Topic.OTHER_AMOUNT, Content.TOTAL
    return None, None


def _may_name_customers(spare: Profile, customers: Profile | None) -> bool:
    name = name_of(spare.heading)
    if customers:  # Two customers may share a name, and differ only in their numbers.
        is_theirs = may_head(spare.heading, Content.CUSTOMER) and _IDENTIFIES.search(name)
        pairs = {pair for pair in zip(customers.cells, spare.cells, strict=True) if all(pair)}
        return bool(is_theirs) and len(pairs) > len(dict(pairs))
    is_a_name = spare.holds_text or (spare.is_whole and _IDENTIFIES.search(name))
    is_varied = len(set(spare.filled)) > 1 and not is_a_flag(spare.distinct)
    return bool(name and is_a_name and is_varied and not _DESCRIBES.search(name) and name != "id")
