from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar

from crispy_forms.layout import Field, Layout

from calculator import limits, official_rates
from calculator.answers.answer import Offer
from calculator.calculators.claim import switching
from calculator.calculators.claim.editors import EDITORS, EXAMPLES
from calculator.calculators.claim.fields import ClaimFields
from calculator.cases.base import NAMES, REGION_FIELDS
from calculator.cases.claim import ClaimCase, RateNeeded
from calculator.cases.official import NEWER_RATE
from calculator.forms.editor import EditorKind, EditorRow, EditorWords
from calculator.forms.layout import Fold, entries_editor, row
from calculator.forms.official import OfficialRateForm
from calculator.interest.entries import Entry
from calculator.interest.posting import Event
from calculator.interest.series import Series
from calculator.laws import LAWS
from calculator.laws.law import Law, Subject
from calculator.laws.subjects import WORDS, DebtWords
from calculator.links import Link
from calculator.problems import Refusal
from calculator.reading.characters import quoted
from calculator.reading.invoices.columns import names_a_due_date
from calculator.reading.invoices.entries import as_claim_entries
from calculator.reading.invoices.table import table_of_debts
from calculator.reading.tables.grid import Grid
from calculator.reading.tables.headings import Role
from calculator.reading.tables.table import ALL_ACCOUNTS, SourceTable, TableOptions

DRAWN_FOR = "drawn_for"  # The law whose words and choices the form had when it was sent.
_WITHOUT_A_LAW = LAWS["agreed"]
_EXAMPLE_RATES = {"rate": "10%", "margin": "4%"}
_FIRST_DEBT = ("principal", "start", "debt")
_DAYS_TO_PAY = Fold("I have invoice dates, not due dates", "terms", [row("days_to_pay")])
_NAMES = Fold("Names for the letter and the document", "names", [row(*NAMES[:2]), row(*NAMES[2:])])
_USUAL_TERMS = (30, 14, 7)
_OWN_DATES = "Give each its own date, not its due date: the days allowed to pay are added."
_FILE_HINT = (
    "CSV or Excel, from Xero, QuickBooks or your own spreadsheet, or a file saved from this page. "
    "Up to 2 MB."
)


class ClaimForm(ClaimFields, OfficialRateForm):
    case_class = ClaimCase
    slug = "claim"
    is_claim = True
    editor_kind = EditorKind(("debt", "payment", "rate"))
    presets = (*OfficialRateForm.presets, "law", "situation")
    units: ClassVar[dict[str, str]] = {"rate": "rate_per"}

    @classmethod
    def _law_in(cls, typed: Mapping[str, str], name: str = "law") -> Law | None:
        return LAWS.get(typed.get(name, "").strip().lower().replace("_", "-"))

    @classmethod
    def _subject_in(cls, typed: Mapping[str, str]) -> Subject:
        law = cls._law_in(typed)
        return law.subject if law else Subject(cls.choice_in(typed, "situation", Subject.INVOICE))

    @cached_property
    def chosen_law(self) -> Law:
        return self._law_in(self.data) or _WITHOUT_A_LAW

    @cached_property
    def words(self) -> DebtWords:
        return WORDS[self._subject_in(self.data)]

    @property
    def followed(self) -> Series | None:
        """The table in use. A typed rate replaces it."""
        return None if "rate" in self.data else official_rates.tables().get(self.chosen_law.series)

    @property
    def laws_by_heading(self) -> dict[str, dict[str, str]]:
        first = self.valid_choice("situation")
        return {
            WORDS[subject].heading: {
                k: law.name for k, law in LAWS.items() if law.subject is subject
            }
            for subject in sorted(WORDS, key=lambda each: each != first)
        }

    @classmethod
    def defaults(cls, typed: Mapping[str, str]) -> Mapping[str, str]:
        return (cls._law_in(typed) or _WITHOUT_A_LAW).choices

    @classmethod
    def example_for(cls, presets: Mapping[str, str]) -> Mapping[str, str]:
        example = {"entries": "", **EXAMPLES[cls._subject_in(presets)]}
        law = cls._law_in(presets) or LAWS[example["law"]]
        region = {name: "" for name in REGION_FIELDS if name in law.choices}
        asked = {law.asks_for: _EXAMPLE_RATES[law.asks_for]} if law.asks_for else {}
        return example | region | asked | {"law": law.key}

    @classmethod
    def has_changed_shape(cls, data: Mapping[str, Any]) -> bool:
        return DRAWN_FOR in data and cls._law_in(data, DRAWN_FOR) is not cls._law_in(data)

    @classmethod
    def choices_made(cls, data: Mapping[str, Any]) -> dict[str, str]:
        made = super().choices_made(data)
        if cls.has_changed_shape(data):
            old, new = cls._law_in(data, DRAWN_FOR), cls._law_in(data) or _WITHOUT_A_LAW
            made |= dict.fromkeys(switching.to_reset(data, old or _WITHOUT_A_LAW, new), "")
        return made

    @classmethod
    def blank_row_for(cls, typed: Mapping[str, str]) -> EditorRow:
        return EditorRow(type=next(iter(EDITORS[cls._subject_in(typed)].types)))

    @property
    def editor_words(self) -> EditorWords:
        words, name = (
            EDITORS[self._subject_in(self.data)],
            NEWER_RATE if self.followed else "New rate",
        )
        if not self._shows_first_debt:
            words = words._replace(title=f"{self.words.plural.capitalize()}, and payments")
        if self._takes_own_dates:
            words = words._replace(date="Sent or paid on", hint=_OWN_DATES)
        return words._replace(types={**words.types, "rate": name})

    @property
    def _heading_in_doubt(self) -> str:
        """That of a list's dates, unless it says that they are due dates."""
        table = self.table
        if not table or table.is_free_text or self.blank_row.type != Event.DEBT:
            return ""
        heading = table.layout.heading(table.layout.columns.get(Role.DATE))
        return "" if heading == "date" or names_a_due_date(heading) else heading

    @property
    def _takes_own_dates(self) -> bool:
        return str(self.data.get("days_to_pay", "0")) != "0"

    @property
    def entries_were_read(self) -> bool:
        return super().entries_were_read and not self.has_error("days_to_pay", "required")

    def _ask_about_dates(self, heading: str) -> None:
        """Our own form waits for the answer, since a link or a document would lose the doubt."""
        offers = [Offer(f"Due {n} days later", "days_to_pay", str(n)) for n in _USUAL_TERMS]
        asked = "If they are the invoices’ own dates, how long was allowed to pay?"
        taken = "may not be" if self.was_sent else "were taken as"
        text = f"The dates under {quoted(heading)} {taken} due dates. {asked}"
        self.warnings.append((text, [*offers, Offer("They are due dates", "days_to_pay", "0")]))
        if self.was_sent:
            self.add_missing("days_to_pay", "Enter the days, or 0 if the list has due dates.")

    @property
    def _shows_first_debt(self) -> bool:
        """Its fields would only be in the way of a list that has every debt."""
        has_debts = any(each.type == Event.DEBT and each.amount for each in self.source.rows)
        return not has_debts or not self.data.keys().isdisjoint(_FIRST_DEBT)

    def set_aside(self) -> set[str]:
        unused = {"margin": not self.followed, "rate_per": "rate" not in self.data}
        return super().set_aside() | {name for name, is_unused in unused.items() if is_unused}

    def adapt_fields(self) -> None:
        super().adapt_fields()
        law, series = self.chosen_law, self.followed
        for name, label in self.words.labels.items():
            self.fields[name].label = label
        self.fields["file"].help_text = _FILE_HINT
        if self._takes_own_dates:
            self.fields["start"].label = "Its own date"
        if series:
            self.fields["margin"].label = f"Margin over {series.short_name}"
        is_chosen = "law" in self.data or "rate" in self.data
        asked = [law.asks_for] if law.asks_for and is_chosen else []
        rates = ("rate", "margin") if law.series else ("rate",)
        others = [name for name in rates if name not in asked]
        if "rate" in others:
            self.fields["rate"].label = "Your own rate"
        if asked and "law" in self.data and not law.currency:
            asked.append("currency")
        has_terms = self.blank_row.type == Event.DEBT or "days_to_pay" in self.data
        self.layout = Layout(
            Field("law", template="%s/law.html"),
            row(*asked),
            row(*_FIRST_DEBT) if self._shows_first_debt else row(),
            entries_editor(),
            _DAYS_TO_PAY if has_terms else row(),
            row("end"),
            _NAMES,
        )
        if others:
            self.layout.append(Fold("Use another rate", "other-rate", [row(*others)]))

    @property
    def usual_date(self) -> None:
        return None

    def table_in(self, grid: Grid, source: TableOptions) -> SourceTable:
        return table_of_debts(grid, source)

    def adopt(self, entries: list[Entry]) -> list[Entry]:
        try:
            adopted = as_claim_entries(entries, has_costs=self.words.has_costs)
        except Refusal as refusal:
            self.refuse(refusal)
            return []
        self.notes += adopted.notes
        self.warnings += ((text, []) for text in adopted.warnings)
        return adopted.entries

    def take_from_file(self, entries: Sequence[Entry]) -> None:
        """A claim's dates are its own, so a file supplies only the debtor."""
        customer = self.table.account if self.table else ""
        if customer == ALL_ACCOUNTS:
            self.warnings.append(("This adds up several customers. Send each only their own.", []))
        elif customer and "debtor" not in self.data:
            self.cleaned_data["debtor"] = self.field("debtor").read(
                customer[: limits.MAX_NAME_LENGTH]
            )
            self.data = {**self.data, "debtor": self.cleaned_data["debtor"]}
            self.from_file.add("debtor")
        if self.reading.summary and self.reading.summary.opening and "principal" not in self.data:
            opening = self.writer.cash(self.reading.summary.opening)
            text = f"The file opens with a balance of {opening}, which is not claimed."
            self.warnings.append((f"{text} Enter it with its due date.", []))

    def clean(self) -> dict[str, Any]:
        super().clean()
        if "margin" in self.data and not self.followed:
            self.notes.append("The margin is not used, because the rate follows no official one.")
        asked = self.chosen_law.asks_for
        if "law" not in self.data and "rate" not in self.data:
            self.add_missing("law", "Choose where the debt is, and what kind.")
        elif asked == "rate" and "rate" not in self.data:
            self.add_missing("rate", "Enter the rate, like 8% or 1.5% a month.")
        elif asked and self.followed and self.was_sent and "margin" not in self.data:
            self.add_missing("margin", "Enter the margin that was agreed, or 0.")
        has_debts = any(each.event is Event.DEBT for each in self.all_entries)
        if has_debts and "days_to_pay" not in self.data and self._heading_in_doubt:
            self._ask_about_dates(self._heading_in_doubt)
        needs_one = self.entries_were_read and not has_debts
        if needs_one or "principal" in self.data or "start" in self.data:
            for name in ("principal", "start"):
                if name not in self.data:
                    self.add_missing(name, f"Enter the {self.words.labels[name].lower()}.")
        return self.cleaned_data

    def refuse(self, refusal: Refusal) -> None:
        """On our own form, a link to the publisher stands in for its address."""
        if isinstance(refusal, RateNeeded):
            series = refusal.series
            self.look_ups["rate"] = Link(f"Look it up with {series.publisher}", series.url)
            refusal = Refusal(refusal.request, "rate") if self.was_sent else refusal
        super().refuse(refusal)

    def link_fields(self) -> dict[str, str]:
        fields = super().link_fields()
        if "law" in fields:
            fields.pop("situation", None)
            return {"law": fields["law"], **fields}
        return fields
