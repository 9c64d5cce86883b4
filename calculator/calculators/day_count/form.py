from crispy_forms.layout import Div, Layout

from calculator.forms import common
from calculator.forms.fields import DateField
from calculator.forms.layout import calculate_button


class DayCountForm(common.LocaleForm):
    start = DateField("Start date", common.DATE_HINT, missing=common.ENTER_START)
    end = DateField("End date", common.DATE_HINT, missing=common.ENTER_END)
    basis = common.BASIS
    inclusive = common.INCLUSIVE

    more_options = ("locale",)

    def layout(self) -> Layout:
        return Layout(
            Div("start", "end", "basis", "inclusive", css_class="fields"),
            calculate_button("Count"),
        )
