"""An answer as JSON."""

import json

from calculator.answers.answer import Answer
from calculator.answers.tables import Table
from calculator.exports.cells import (
    Inputs,
    data_rows,
    plain_cell,
    plain_result,
    plain_step,
)
from calculator.working.expression import Step


def export(slug: str, inputs: Inputs, answer: Answer) -> bytes:
    reply = {
        "inputs": {name: each.as_read for name, each in inputs.items()},
        "results": {name: plain_result(result) for name, result in answer.results.items()},
        "steps": [_step(step) for step in answer.steps],
        "rows": _rows(data_rows(answer)),
        **({"years": _rows(answer.years())} if answer.years else {}),
        "notes": [note.text for note in answer.notes],
        "sentence": answer.summary,
        **({"reading": answer.reading} if answer.reading else {}),
    }
    return json.dumps(reply, separators=(",", ":")).encode()


def _rows(table: Table | None) -> list[dict[str, str]]:
    if table is None:
        return []
    keys = [column.key for column in table.columns]
    return [dict(zip(keys, map(plain_cell, row), strict=True)) for row in table.rows]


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
