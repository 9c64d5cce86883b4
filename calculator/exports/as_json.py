"""format=json."""

import json

from calculator.answers.answer import Answer
from calculator.exports.cells import data_rows, plain_cell, plain_result, plain_step
from calculator.forms.base import ReadingForm
from calculator.working.expression import Step


def export(slug: str, form: ReadingForm, answer: Answer) -> bytes:
    rows = []
    if table := data_rows(answer):
        keys = [column.key for column in table.columns]
        rows = [dict(zip(keys, map(plain_cell, row), strict=True)) for row in table.rows]
    reply = {
        "inputs": form.as_read(),
        "results": {name: plain_result(result) for name, result in answer.results.items()},
        "steps": [_step(step) for step in answer.steps],
        "rows": rows,
        "notes": [note.text for note in answer.notes],
        "sentence": answer.summary,
    }
    return json.dumps(reply, separators=(",", ":")).encode()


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
