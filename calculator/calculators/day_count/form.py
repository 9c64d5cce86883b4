from crispy_forms.layout import Layout

from calculator.cases.day_count import DayCountCase
from calculator.forms import common
from calculator.forms.fields import DateField
from calculator.forms.layout import row


class DayCountForm(common.DatedForm):
    case_class = DayCountCase
    start = DateField("Start date", missing=common.ENTER_START)
    end = DateField("End date", missing=common.ENTER_END)
    basis = common.SINGLE_PERIOD_BASIS
    inclusive = common.INCLUSIVE

    layout = Layout(row("start", "end"), row("basis", "inclusive"))
    button_text = "Count"
    more_options = common.REGION_OPTIONS
