"""A loan's or a card's APR, which includes compounding in the UK and the EU but not in the US."""

import re

from calculator import locales
from calculator.forms.common import ConventionsForm
from calculator.forms.fields import ChoiceField

_SAYS_APR = re.compile(r"(?<![a-z])apr", re.IGNORECASE)


class AprForm(ConventionsForm):
    rate_is = ChoiceField(
        "The rate is",
        {"": "Not chosen", "nominal": "A simple rate, or a US APR", "apy": "A UK or EU APR"},
    )

    def _choices_said(self) -> dict[str, str]:
        """“APR” does not say which kind. A link must keep its meaning, but our form may decide."""
        said = super()._choices_said()
        if _SAYS_APR.search(self.data.get("rate", "")):
            said.pop("rate_is", None)
            if self.was_sent and "rate_is" not in self.data and self._is_where_it_compounds():
                said["rate_is"] = "apy"
        return said

    def _is_where_it_compounds(self) -> bool:
        currency = self._currency_said().get("currency") or self.valid_choice("currency")
        return locales.apr_includes_compounding(currency, self.valid_choice("locale"))
