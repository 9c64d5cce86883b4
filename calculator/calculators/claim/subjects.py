"""The words for each kind of debt."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calculator.forms.editor import EditorWords
from calculator.interest.posting import Event
from calculator.laws.law import Subject


@dataclass(frozen=True)
class DebtWords:
    heading: str  # Over its laws in the list.
    noun: str
    plural: str
    unnamed: tuple[str, ...]  # What the oldest is called if it has no name, and any later one.
    labels: Mapping[str, str]
    editor: EditorWords
    usual_entry: Event
    example: Mapping[str, str]
    dated: str = "due"
    its_date: str = "the due date"
    # For the wording to copy. Nobody sends a reminder about their own tax.
    claimant: str = "The claimant"
    opening: str = "I am writing about the {debts} below, which you did not pay in full on time."
    until: str = "judgment or earlier payment"
    remark: str = ""
    has_costs: bool = False  # A row that says “costs” or “fee” is then a further debt.


_INVOICE = DebtWords(
    heading="A late invoice",
    noun="invoice",
    plural="invoices",
    unnamed=("Invoice",),
    labels={"principal": "Invoice amount", "start": "Due date", "debt": "Invoice number"},
    editor=EditorWords(
        "More invoices, and payments",
        "Give an invoice its due date. A payment goes to the invoice it names, or else the oldest.",
        {"debt": "Invoice", "payment": "Payment"},
        date="Due or paid on",
        note="Invoice number",
        upload="Upload a list of invoices, or paste it",
        pasted_like="INV-12, 1 March 2025, 500.00",
    ),
    usual_entry=Event.DEBT,
    example={
        "law": "uk-late-payment",
        "principal": "1200",
        "start": "2025-02-27",
        "debt": "INV-101",
        "entries": "2025-07-15,debt,3400.00,INV-117\n2025-09-01,payment,1000.00,INV-117",
    },
)
_DEBT = replace(
    _INVOICE,
    heading="Other money owed",
    noun="debt",
    plural="debts",
    unnamed=("Debt",),
    labels={"principal": "Amount owed", "start": "Due date", "debt": "What it is for"},
    editor=_INVOICE.editor._replace(
        title="More debts, and payments",
        hint="Give a debt its due date. A payment goes to the debt it names, or else the oldest.",
        types={"debt": "Debt", "payment": "Payment"},
        note="Name",
        upload="Upload a list, or paste it",
    ),
    example={"law": "england-claim", "principal": "1200", "start": "2025-02-27", "debt": "Deposit"},
)
WORDS = {
    Subject.INVOICE: _INVOICE,
    Subject.JUDGMENT: DebtWords(
        heading="A court judgment",
        noun="amount",
        plural="judgment and costs",
        unnamed=("Judgment", "Costs"),
        labels={
            "principal": "Judgment amount",
            "start": "Date of judgment",
            "debt": "Its name in the schedule",
            "title": "Case name",
            "reference": "Court and case number",
        },
        editor=EditorWords(
            "Payments, and costs added later",
            "Costs earn interest from the date they were allowed.",
            {"payment": "Payment", "debt": "Costs"},
            upload="Upload a list of payments, or paste it",
        ),
        usual_entry=Event.PAYMENT,
        example={
            "law": "us-california",
            "principal": "25000",
            "start": "2024-03-14",
            "debt": "Judgment",
            "entries": "2025-01-10,payment,4000.00\n2025-06-03,debt,435.00,Costs",
        },
        dated="entered",
        its_date="the date of the judgment",
        claimant="The judgment creditor",
        opening="I am writing about the judgment below, which has not been paid in full.",
        until="payment",
        has_costs=True,
    ),
    Subject.DEBT: _DEBT,
    Subject.TAX: replace(
        _DEBT,
        heading="Late tax",
        noun="amount",
        plural="tax",
        unnamed=("Tax",),
        labels={"principal": "Tax owed", "start": "Due date", "debt": "Tax year"},
        editor=_DEBT.editor._replace(
            title="Payments, and other years’ tax",
            hint="A payment goes to the year it names, or else the oldest.",
            types={"payment": "Payment", "debt": "Tax"},
            note="Tax year",
        ),
        usual_entry=Event.PAYMENT,
        example={"law": "us-irs", "principal": "5000", "start": "2025-04-15", "debt": "2024"},
        claimant="",
        remark="Penalties are not included.",
    ),
}
