"""An answer as JSON."""

import json
from collections.abc import Iterable
from itertools import islice
from json.encoder import encode_basestring_ascii

from calculator.answers.answer import Answer
from calculator.answers.tables import ROWS_A_BATCH, Table
from calculator.exports.cells import (
    Inputs,
    data_rows,
    plain_cell,
    plain_column,
    plain_result,
    plain_step,
)
from calculator.working.expression import Step

_encode = json.JSONEncoder(separators=(",", ":")).encode


def export(slug: str, inputs: Inputs, answer: Answer) -> bytes:
    members = {
        "inputs": _encode({name: each.as_read for name, each in inputs.items()}),
        "results": _encode({name: plain_result(each) for name, each in answer.results.items()}),
        "steps": _encode([_step(step) for step in answer.steps]),
        "rows": _rows(data_rows(answer)),
        **({"years": _rows(answer.years())} if answer.years else {}),
        "notes": _encode([note.text for note in answer.notes]),
        "sentence": _encode(answer.summary),
        **({"reading": _encode(answer.reading)} if answer.reading else {}),
    }
    return (_object_with(members) % tuple(members.values())).encode()


def _object_with(keys: Iterable[str]) -> str:
    """An object's text, with a %s for each encoded value."""
    return "{" + ",".join(f'"{key}":%s' for key in keys) + "}"


def _rows(table: Table | None) -> str:
    """The rows, encoded by column. That is quicker than a dict for each."""
    if table is None:
        return "[]"
    template = _object_with(column.key for column in table.columns)
    rows, objects = iter(table.rows), list[str]()
    while batch := list(islice(rows, ROWS_A_BATCH)):
        columns = map(plain_column, zip(*batch, strict=True))
        encoded = [map(encode_basestring_ascii, texts) for texts in columns]
        objects.append(",".join([template % row for row in zip(*encoded, strict=True)]))
    return f"[{','.join(objects)}]"


def _step(step: Step) -> dict[str, str]:
    printed = plain_step(step)
    described = {
        "label": step.label,
        "formula": f"{printed.symbol} = {printed.formula}",
        "substituted": printed.substituted,
        "value": plain_result(step),
    }
    if step.rounding:
        described |= {"unrounded": plain_cell(printed.unrounded), "rounding": step.rounding.mode}
    return described
