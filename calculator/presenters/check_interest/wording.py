"""The verdict on one quoted figure, and each convention that gives it, in words."""

from fractions import Fraction

from babel.lists import format_list

from calculator.answers import sentences, verdicts
from calculator.answers.answer import Figure, Note, Receipt, Tone
from calculator.answers.verdicts import Verdict
from calculator.cases.check_interest import CheckInterestCase
from calculator.interest import formula
from calculator.interest.checking import figure_search
from calculator.interest.checking.conventions import HALF_YEARLY, NOMINAL, Choice
from calculator.interest.checking.figure_search import Candidate, FigureFindings, FigureVerdict
from calculator.interest.period import Dates, Period, Term, days_counted
from calculator.interest.rules import RatePer
from calculator.working.expression import Constant, Quantity
from calculator.working.printing import figure

IS_THE_TOTAL = (
    "Their figure is exactly the principal and the interest together. Enter the interest alone."
)
IS_ONE_DAY = "Their figure is exactly one day’s interest, not the whole period’s."
IS_FOR_ANOTHER_RATE = {
    per: f"Their figure is exactly the interest if the rate is for a {per}." for per in RatePer
}
_PLAIN = "By the plain formula"
_NEAR_ENOUGH_TO_STATE = Fraction(1, 20)
_INTRODUCTIONS = {
    FigureVerdict.REPRODUCED: "A usual way of working gives it.",
    FigureVerdict.POSSIBLE: "This way of working gives it, but that may be chance.",
    FigureVerdict.UNEXPLAINED: "None of the usual conventions reproduces it exactly.",
}
_CHECK_THE_AGREEMENT = Note(
    "The arithmetic is right. Your agreement says if that method is allowed."
)
_MAY_BE_CHANCE = Note(
    "The match may be chance: we tried so many ways that one could hit a wrong figure. "
    "A second figure from them would settle it.",
    is_warning=True,
)
_A_LAST_DIGIT = Note(
    "A difference this small comes from rounding, or from a fraction carried over from the figure "
    "before."
)
_NO_MATCH = Note(
    "Their figure may include a fee, or rest on another balance, rate or dates. Ask them for the "
    "balance, the daily rate and the number of days they used.",
    is_warning=True,
)


def receipt(
    case: CheckInterestCase, found: FigureFindings, results: dict[str, Quantity], finding: str
) -> Receipt:
    writer, plain = case.writer, results["interest"].value
    ours = _to_compare_with(case, found, plain)
    verdict = _verdict(case, found, ours)
    rate = sentences.rate(case.rate, case.rules, writer)
    span = sentences.short_span(case.time, writer)
    label = (
        _PLAIN if ours == plain else "Worked their way" if found.matches else "Nearest usual figure"
    )
    lines = [
        Figure(label, writer.cash(ours)),
        Figure("Difference", writer.cash(case.quoted - ours)),
        Figure("Their figure", writer.cash(case.quoted)),
    ]
    facts = [Figure(_PLAIN, writer.cash(plain))] if ours != plain else []
    if not found.matches and not is_a_last_digit(case, found):
        implied = {
            "implied_rate_percent": "It implies a rate of",
            "implied_days": "Or this many days",
        }
        facts += (Figure(label, writer.quantity(results[name])) for name, label in implied.items())
    checked = f"On {writer.cash(case.principal)} at {rate} {span}."
    sentence = f"{checked} {finding or 'None of the usual ways of working gives it exactly.'}"
    headline = Figure("Our verdict", verdict.text)
    return Receipt(headline, sentence, lines, facts, verdict.tone, in_brief=verdict.in_brief)


def _nearest_usual(case: CheckInterestCase, found: FigureFindings) -> Fraction | None:
    return min(map(Fraction, found.usual), key=lambda each: abs(each - case.quoted), default=None)


def is_a_last_digit(case: CheckInterestCase, found: FigureFindings) -> bool:
    """Whether the figure is not reproduced, but is within the smallest unit of a usual one."""
    usual = _nearest_usual(case, found)
    is_near = usual is not None and abs(usual - case.quoted) <= case.rules.unit
    return is_near and found.verdict is not FigureVerdict.REPRODUCED


def _to_compare_with(case: CheckInterestCase, found: FigureFindings, plain: Fraction) -> Fraction:
    if found.verdict is FigureVerdict.REPRODUCED:
        return case.quoted
    is_open = found.matches or _is_among_the_usual(found, case.quoted)
    if is_open and not is_a_last_digit(case, found):
        return plain
    usual = _nearest_usual(case, found)
    return plain if usual is None else usual


def _is_among_the_usual(found: FigureFindings, quoted: Fraction) -> bool:
    """Whether the figure is above one usual convention's result and below another's."""
    return bool(found.usual) and found.usual[0] < quoted < found.usual[-1]


def _verdict(case: CheckInterestCase, found: FigureFindings, ours: Fraction) -> Verdict:
    writer, gap = case.writer, case.quoted - ours
    if found.verdict is FigureVerdict.REPRODUCED:
        return Verdict("They are right", Tone.AGREED)
    if is_a_last_digit(case, found):
        return verdicts.within_a_unit(case.rules, writer)
    if found.verdict is FigureVerdict.POSSIBLE:
        return Verdict("They may be right", Tone.UNSURE, "May be right")
    if _is_among_the_usual(found, case.quoted):
        return verdicts.more_than_ours(gap, writer, Tone.UNSURE)
    if abs(gap) > ours * _NEAR_ENOUGH_TO_STATE:
        return verdicts.more_than_ours(gap, writer, Tone.DIFFERS)
    return verdicts.too_much(gap, writer)


def summary(
    case: CheckInterestCase,
    found: FigureFindings,
    results: dict[str, Quantity],
    finding: str,
) -> list[str]:
    writer, rules = case.writer, case.rules
    rate, span = sentences.rate(case.rate, rules, writer), sentences.span(case.time, writer)
    principal, quoted = writer.cash(case.principal), writer.cash(case.quoted)
    kind, gap = "Interest" if rules.quoted_yield else "Simple interest", results["difference"].value
    said = [
        f"{kind} on {principal} at {rate} {span} is {writer.quantity(results['interest'])}.",
        sentences.day_count(case.time.basis, rules),
        *sentences.rounding(rules, writer),
    ]
    if not gap:
        return [*said, f"The quoted {quoted} agrees with this."]
    said.append(f"The quoted {quoted} is {writer.cash(abs(gap))} {'more' if gap > 0 else 'less'}.")
    return [*said, _INTRODUCTIONS[found.verdict], *filter(None, [finding])]


def notes(case: CheckInterestCase, found: FigureFindings) -> list[Note]:
    if found.verdict is FigureVerdict.REPRODUCED:
        return [_CHECK_THE_AGREEMENT] if found.matches[0].departures else []
    if is_a_last_digit(case, found):
        return [_A_LAST_DIGIT]
    said = [_MAY_BE_CHANCE] if found.matches else []
    if whole := found.whole_days:
        writer = case.writer
        theirs = verdicts.days_of_interest(whole, case.rules, writer)
        yours = writer.count(days_counted(case.time).value, "day")
        text = f"Their figure is exactly {theirs}, and your period has {yours}."
        said.insert(0, Note(f"{text} Ask them which days they charged.", is_warning=True))
    return said or [_NO_MATCH]


def not_tried(period: Period) -> str:
    if not isinstance(period, Dates):
        return "Give dates to try leap years, 30-day months and monthly compounding too."
    if not figure_search.tries_monthly(period):
        years = figure_search.MONTHLY_YEARS
        return f"Monthly compounding is tried only for up to {years} years."
    return ""


def explanation(candidate: Candidate, case: CheckInterestCase) -> str:
    said = [_choice(choice, candidate, case) for choice in candidate.choices]
    if NOMINAL in candidate.departures:
        said.insert(0, "They took the rate as a simple one.")
    plain = "They used the plain formula: calendar days over a 365-day year, rounded once."
    return " ".join(said) or plain


def _choice(choice: Choice, candidate: Candidate, case: CheckInterestCase) -> str:
    period, rules, writer = candidate.period, candidate.rules, case.writer
    principal, rate = case.principal, case.rate
    days, unit = writer.count(days_counted(period).value, "day"), sentences.unit_name(writer)
    match choice:
        case ("basis", _):
            return _day_count(period, days)
        case ("inclusive", _):
            return f"They counted both the first day and the last ({days})."
        case ("entries", _):
            return f"They counted from the day after the start, and not the last day ({days})."
        case ("term_unit", _) if isinstance(period, Term):
            months = writer.count(period.length, "month")
            if rules.quoted_yield:
                return f"They counted {months}, as twelfths of a year."
            return f"They charged a flat twelfth of the annual rate a month, for {months}."
        case ("round_daily_rate", key):
            applied = formula.rate_quantity(rate, period.basis, rules)
            exact = formula.daily_rate(applied, Constant(period.last_year), rules)
            daily = writer.brief(exact.value)
            if key.startswith("down"):
                return f"They cut the daily rate to {daily} ({key[-1]} decimals)."
            return f"They rounded the daily rate to {daily} ({key[-1]} decimals)."
        case ("round_per_diem", key):
            applied = formula.rate_quantity(rate, period.basis, rules)
            step = formula.per_diem_step(Constant(principal), applied, period.last_year, rules)
            is_one_amount = len(period.stretches) <= 1 or period.basis.counts_months
            if period.basis.counts_months:
                days = "the days left over"
            to = writer.money(figure(step)) if is_one_amount else f"{key[-1]} decimals"
            if key.startswith("down"):
                return f"They rounded the daily interest down to {to} before multiplying by {days}."
            return f"They rounded the daily interest to {to} before multiplying by {days}."
        case ("compounding", how_often):
            return f"They compounded the interest {how_often}."
        case ("round_at", _):
            return f"They rounded each month’s interest to the {unit}."
        case ("rate_is", _) if choice == HALF_YEARLY:
            return "They compounded the interest half-yearly, as Canadian mortgages do."
        case ("rate_is", _):
            return f"They took {writer.percent(rate)} as the APY or AER."
        case ("rounding", "half-even"):
            return f"They rounded an exact half to the even {unit}."
        case ("rounding", direction):
            return (
                f"They rounded the answer {direction} instead of to the nearest {unit}, "
                "or they carry fractions from one figure to the next."
            )
    raise ValueError(f"No words for {choice}")


def _day_count(period: Period, days: str) -> str:
    basis = period.basis
    if basis.adjust:
        said = f"They counted {days} in 30-day months over a 360-day year ({basis.name})."
    elif basis.splits_years:
        said = f"They divided by 366 for days in a leap year ({basis.name})."
    elif basis.counts_months:
        said = (
            "They charged a twelfth of a year for each whole month, then each day left over, as "
            f"in a US mortgage payoff ({basis.name})."
        )
    elif basis.skips_leap_day:
        said = f"They left out 29 February ({basis.name})."
    else:
        year = basis.key.removeprefix("act-")
        said = f"They divided the annual rate by {year} instead of 365 ({basis.name})."
    alike = [each.name for each in figure_search.same_count(period) if each.key != "act-365"]
    if alike and isinstance(period, Dates):
        return f"{said} {format_list(alike, locale='en_GB')} would give the same."
    return said
