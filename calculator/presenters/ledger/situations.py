"""A ledger's situation sets its words and a blank form's choices, but never its arithmetic."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from calculator.interest.posting import Event


@dataclass(frozen=True)
class Situation:
    name: str
    labels: Mapping[str, str]
    entries_title: str
    entries_hint: str
    entry_names: Mapping[str, str]
    headline: str
    again: str
    outcome: str = "The payoff on {day} is {owed}, with {per_diem} a day after that."
    usual_entry: Event = Event.PAYMENT
    # Labels for the receipt's lines and for the columns of the totals by year.
    totals: Mapping[str, str] = field(default_factory=dict)
    choices: Mapping[str, str] = field(default_factory=dict)


_LOAN_ENTRIES = {
    "payment": "Payment",
    "missed": "Missed",
    "principal-payment": "Principal only",
    "advance": "More owed",
    "fee": "Fee",
    "rate": "New rate",
    "interest": "Their interest",
}
_ANY_DEBT = Situation(
    name="",
    labels={},
    entries_title="Payments and changes",
    entries_hint="A regular payment needs only one row. “More owed” is more money lent.",
    entry_names=_LOAN_ENTRIES,
    headline="Owed on {day} (payoff)",
    again="Add {amount} paid today",
    totals={
        "opening": "Starting amount",
        "advanced": "More owed",
        "fees": "Fees",
        "interest": "Interest",
        "paid": "Payments",
        "interest_paid": "Interest paid",
        "owed": "Owed",
    },
)
_MARK_MISSED = "A regular payment needs only one row. Add another for each one that was missed."
SITUATIONS = {
    "": _ANY_DEBT,
    "lent": replace(
        _ANY_DEBT,
        name="Money I lent",
        labels={"principal": "Amount lent (principal)", "start": "Date lent"},
        entries_hint=_MARK_MISSED,
        entry_names=_LOAN_ENTRIES | {"advance": "Lent more"},
        headline="Owed to you on {day}",
        again="Add {amount} received today",
        outcome="On {day} the amount owed to me is {owed}. It grows by {per_diem} a day.",
        totals={
            **_ANY_DEBT.totals,
            "opening": "Lent",
            "advanced": "Lent later",
            "interest_paid": "Interest received",
        },
    ),
    "owed": replace(
        _ANY_DEBT,
        name="Money I owe",
        labels={"principal": "Amount borrowed (principal)", "start": "Date borrowed"},
        entries_hint=_MARK_MISSED,
        entry_names=_LOAN_ENTRIES | {"advance": "Borrowed more"},
        headline="You owe on {day} (payoff)",
        outcome="On {day} the amount that I owe is {owed}. It grows by {per_diem} a day.",
        totals={**_ANY_DEBT.totals, "opening": "Borrowed", "advanced": "Borrowed later"},
    ),
    "savings": Situation(
        name="Savings",
        labels={"principal": "Starting balance", "end": "Up to", "method": "Withdrawals come from"},
        entries_title="Deposits and withdrawals",
        entries_hint="A regular deposit needs only one row. A bank’s charge is a withdrawal.",
        entry_names={
            "advance": "Deposit",
            "payment": "Withdrawal",
            "missed": "Skipped",
            "rate": "New rate",
            "interest": "Bank’s interest",
        },
        headline="Interest earned to {day}",
        again="Add {amount} deposited today",
        outcome="With all its interest, the account holds {owed} on {day}.",
        usual_entry=Event.ADVANCE,
        totals={
            **_ANY_DEBT.totals,
            "opening": "Starting balance",
            "advanced": "Deposits",
            "paid": "Withdrawals",
            "interest_added": "Interest added",
            "interest_paid": "Interest withdrawn",
            "owed": "Balance",
        },
        choices={
            "compounding": "monthly",
            "compound_on": "first-day",
            "method": "principal-first",
            "rate_is": "apy",
        },
    ),
}
