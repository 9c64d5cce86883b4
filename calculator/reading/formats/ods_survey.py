"""An ods's extent, errors and formulas with no value."""

from itertools import product

from calculator.reading.formats.survey import ERROR, Survey, walk

_CELLS = {"table:table-cell", "table:covered-table-cell"}


def survey_ods(xml: bytes, survey: Survey) -> None:
    row, column, rows = 0, 0, 1
    for name, fields, inner in walk(xml, _CELLS, str):  # The library knows only these prefixes.
        if name in _CELLS:
            columns = int(fields.get("table:number-columns-repeated", 1))
            is_formula, has_value = "table:formula" in fields, "office:" in "".join(fields)
            if is_formula or has_value:
                survey.fill(row + rows - 1, column + columns - 1)
                text = fields.get("office:string-value") or "".join(inner.get("text:p", ()))
                is_lacking = is_formula and (ERROR.fullmatch(text) or not (has_value or inner))
                if is_lacking or fields.get("calcext:value-type") == "error":
                    for place in product(range(row, row + rows), range(column, column + columns)):
                        survey.mark(*place)
            column += columns
        elif name == "table:table-row":
            column, rows = 0, max(1, int(fields.get("table:number-rows-repeated", 1)))
        elif name == "/table:table-row":
            row += rows
        elif name == "/table:table":
            row = 0
            survey.begin(survey.sheet + 1)
