from crispy_forms.layout import Div, Layout

from calculator.forms import common
from calculator.forms.fields import DateField


class DayCountForm(common.DatedForm):
    start = DateField("Start date", common.DATE_HINT, missing=common.ENTER_START)
    end = DateField("End date", common.DATE_HINT, missing=common.ENTER_END)
    basis = common.BASIS
    inclusive = common.INCLUSIVE

    layout = Layout(Div("start", "end", "basis", "inclusive", css_class="fields"))
    button_text = "Count"
    more_options = ("locale", "date_order")
