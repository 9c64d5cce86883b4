"""/day-count/: the time between two dates under every convention."""

from crispy_forms.layout import Layout

from calculator import api
from calculator.calculators.base import Calculator
from calculator.cases.day_count import DayCountCase
from calculator.forms import common
from calculator.forms.base import CaseForm
from calculator.forms.fields import DateField
from calculator.forms.groups import DATED
from calculator.forms.layout import row


class DayCountForm(CaseForm):
    case_class = DayCountCase
    groups = DATED
    start = DateField("Start date")
    end = DateField("End date")
    basis = common.SINGLE_PERIOD_BASIS
    inclusive = common.INCLUSIVE

    layout = Layout(row("start", "end"), row("basis", "inclusive"))
    button_text = "Count"
    more_options = common.REGION_OPTIONS


CALCULATOR = Calculator(
    slug="day-count",
    name="Day count",
    title="Day count calculator",
    summary="The days and the fraction of a year between two dates, under twelve conventions.",
    document_title="Count of days",
    form=DayCountForm,
    result=api.CountedDays,
    example=lambda today: {"start": "2024-02-29", "end": "2024-08-31"},
    widget_height=660,
)
