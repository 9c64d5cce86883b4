"""How a claim's row editor is worded for each kind of debt, and the example that it opens with."""

from calculator.forms.editor import EditorWords
from calculator.laws.law import Subject

# The first of an editor's types is the one that a new row takes.
_INVOICES = EditorWords(
    "More invoices, and payments",
    "Give an invoice its due date. A payment goes to the invoice it names, or else the oldest.",
    {"debt": "Invoice", "payment": "Payment"},
    date="Due or paid on",
    note="Invoice number",
    upload="Upload a list of invoices, or paste it",
    pasted_like="INV-12, 1 March 2025, 500.00",
)
_DEBTS = _INVOICES._replace(
    title="More debts, and payments",
    hint="Give a debt its due date. A payment goes to the debt it names, or else the oldest.",
    types={"debt": "Debt", "payment": "Payment"},
    note="Name",
    upload="Upload a list, or paste it",
)
EDITORS = {
    Subject.INVOICE: _INVOICES,
    Subject.DEBT: _DEBTS,
    Subject.JUDGMENT: EditorWords(
        "Payments, and costs added later",
        "Costs earn interest from the date they were allowed.",
        {"payment": "Payment", "debt": "Costs"},
        upload="Upload a list of payments, or paste it",
    ),
    Subject.TAX: _DEBTS._replace(
        title="Payments, and other years’ tax",
        hint="A payment goes to the year it names, or else the oldest.",
        types={"payment": "Payment", "debt": "Tax"},
        note="Tax year",
    ),
}
EXAMPLES = {
    Subject.INVOICE: {
        "law": "uk-late-payment",
        "principal": "1200",
        "start": "2025-02-27",
        "debt": "INV-101",
        "entries": "2025-07-15,debt,3400.00,INV-117\n2025-09-01,payment,1000.00,INV-117",
    },
    Subject.DEBT: {
        "law": "england-claim",
        "principal": "1200",
        "start": "2025-02-27",
        "debt": "Deposit",
    },
    Subject.JUDGMENT: {
        "law": "us-california",
        "principal": "25000",
        "start": "2024-03-14",
        "debt": "Judgment",
        "entries": "2025-01-10,payment,4000.00\n2025-06-03,debt,435.00,Costs",
    },
    Subject.TAX: {"law": "us-irs", "principal": "5000", "start": "2025-04-15", "debt": "2024"},
}
