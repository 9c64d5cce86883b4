"""What a table's type column says about each row, and whether it can be taken at its word."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.reading.characters import quoted
from calculator.reading.options import AccountKind, Options
from calculator.reading.tables import vocabulary
from calculator.reading.tables.cells import find_figure
from calculator.reading.tables.headings import Role
from calculator.reading.tables.table import SourceTable
from calculator.reading.tables.vocabulary import RowMeaning, side_of_type

_GERMAN_HEADINGS = {"datum", "betrag", "buchungstag", "verwendungszweck", "umsatz"}
_SAID_TYPES = {RowMeaning.OPENING: Event.ADVANCE, RowMeaning.INTEREST: Event.INTEREST}
_LABELS = (Event.FEE, Event.RATE, Event.INTEREST)


class RowType(NamedTuple):
    """A row's type. Unless `is_typed`, `event` is only a label, and the sign or side decides."""

    event: Event | None = None
    side: int = 0
    is_typed: bool = False


Kinds = dict[str, RowType | None]  # By the word in the type column. None if it is not understood.


def type_reader(
    table: SourceTable, words: Collection[str], options: Options
) -> Callable[[str], RowType]:
    locale, is_card, is_claim = options.locale, options.is_card, options.kind is AccountKind.CLAIM
    at = table.layout.columns.get(Role.TYPE)
    if at is None or table.layout.is_loan_history:
        is_payment = table.layout.lists_instalments and not table.layout.is_loan_history
        kind = RowType(Event.PAYMENT, is_typed=True) if is_payment else RowType()
        return lambda text: kind
    kinds = {text: _kind(text) for text in set(words)}
    if _rate_means_instalment(table, at, locale):
        kinds |= {
            text: RowType(Event.PAYMENT, is_typed=True)
            for text in kinds
            if vocabulary.key(text) == "rate"
        }
    if is_card and not _has_other_evidence(table):
        kinds |= {text: _typed(event) for text in kinds if (event := vocabulary.card_type(text))}
    events = {text: kind.event for text, kind in kinds.items() if kind}
    for text, event in events.items():
        if event is Event.PRINCIPAL_PAYMENT and is_card:
            kinds[text] = _typed(Event.PAYMENT)
        elif event is Event.MISSED and _has_other_evidence(table):
            kinds[text] = None  # A lender's row of arrears, which cancels nothing.
    known = [kind for kind in set(kinds.values()) if kind]
    if "" in kinds and len(kinds) > 1 and len(known) == 1 and (side := known[0].side):
        kinds[""] = RowType(side=-side)  # Only the exceptions are marked.
    elif "" in kinds and (is_card or is_claim) and table.is_free_text:
        kinds[""] = _typed(Event.ADVANCE)  # A jotted line is owed unless it says otherwise.
    is_understood = all(kinds.values())
    # Beside debit and credit columns, types decide only in a list that needs them.
    is_needed = is_understood and any(kind.event in (Event.FEE, Event.RATE) for kind in known)
    has_sides = Role.AMOUNT not in table.layout.columns and not is_needed
    if has_sides or (not is_understood and _has_other_evidence(table)):
        kinds = {text: _as_label(kind) for text, kind in kinds.items()}
    elif not is_understood and not table.layout.is_verbatim:
        kinds = {text: kind or _typed(vocabulary.likely_type(text)) for text, kind in kinds.items()}
        if not any(kinds.values()):  # Then the amounts are bare, and are asked about.
            kinds = dict.fromkeys(kinds, RowType())
    if _may_be_savings(table, kinds, options):
        kinds = _from_the_banks_side(table, kinds)
    sided = [text for text, kind in kinds.items() if text and kind and kind.side]
    flows = [text for text in sided if vocabulary.money_out(text) < 0]
    # Among debits, a deposit is a credit.
    if any(vocabulary.money_out(text) > 0 for text in sided):
        kinds |= {text: RowType(side=-vocabulary.marker(text)) for text in flows}

    def read(text: str) -> RowType:
        if (kind := kinds[text]) is None:
            found = f"{quoted(text)} is not a type of entry" if text else "there is no type"
            choices = "paid, lent or fee" if table.is_free_text else _choices(is_card=is_card)
            raise Refusal(f"{found}. Use {'debt or payment' if is_claim else choices}.")
        return kind

    return read


def _may_be_savings(table: SourceTable, words: Collection[str], options: Options) -> bool:
    if table.layout.is_verbatim or table.is_free_text or options.flip is not None:
        return False
    is_open = options.kind is AccountKind.UNKNOWN and Role.BALANCE in table.layout.columns
    return options.kind is AccountKind.SAVINGS or (is_open and any(map(side_of_type, words)))


def _from_the_banks_side(table: SourceTable, kinds: Kinds) -> Kinds:
    """On a current account a purchase or a fee is money out, and a sign says more than a word."""
    if not any(kind and kind.is_typed for kind in kinds.values()):
        return kinds
    if _is_signed(table):
        return {text: _as_label(kind) for text, kind in kinds.items()}
    sides = {text: side for text in kinds if (side := side_of_type(text))}
    return kinds | {text: _as_label(kinds[text])._replace(side=sides[text]) for text in sides}


def _choices(*, is_card: bool) -> str:
    if is_card:
        return "purchase, payment, cash, transfer or fee"
    return "payment, advance, fee, rate, missed or principal-payment"


def _kind(text: str) -> RowType | None:
    if side := vocabulary.marker(text):
        return RowType(side=side)
    said = vocabulary.says(text)
    return _typed(vocabulary.entry_type(text) or (_SAID_TYPES.get(said) if said else None))


def _typed(event: Event | None) -> RowType | None:
    return RowType(event, is_typed=True) if event else None


def _as_label(kind: RowType | None) -> RowType:
    return RowType(kind.event if kind and kind.event in _LABELS else None)


def _has_other_evidence(table: SourceTable) -> bool:
    """Whether signs or balances give the direction, so a bank's types (POS, D/D) can be ignored."""
    layout = table.layout
    if layout.is_verbatim or layout.repeats.repeat is not None:
        return False
    if Role.AMOUNT not in layout.columns or layout.columns.keys() & {Role.BALANCE, Role.INTEREST}:
        return True
    return _is_signed(table)


def _is_signed(table: SourceTable) -> bool:
    cells = (row.line.cell(table.layout.columns.get(Role.AMOUNT)) for row in table.rows)
    figures = (find_figure(cell) for cell in cells if not (cell[:1] + cell[-1:]).isdigit())
    return any(figure and (figure.side or figure.rough(".") < 0) for figure in figures)


def _rate_means_instalment(table: SourceTable, at: int, locale: str) -> bool:
    """Whether the type “Rate” means an instalment here, as it does in German."""
    header, amount_at = table.layout.header, table.layout.columns.get(Role.AMOUNT)
    cells = [row.line.cell(amount_at) for row in table.rows if row.line.cell(at).lower() == "rate"]
    figures = [figure for cell in cells if (figure := find_figure(cell))]
    if not figures or len(figures) < len(cells):
        return False
    if header and not _GERMAN_HEADINGS.isdisjoint(vocabulary.key(str(header)).split()):
        return True
    return any(
        abs(figure.rough(",")) > vocabulary.HIGHEST_USUAL_RATE
        and (locale.startswith("de") or figure.numeral.mark == "," or figure.numeral.symbol)
        for figure in figures
    )
