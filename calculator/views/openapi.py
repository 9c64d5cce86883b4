"""/openapi.json: the JSON interface, described from each calculator's form and results."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import MISSING, fields
from datetime import date
from decimal import Decimal
from functools import cache
from importlib.metadata import version
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from calculator.answers.statement import THEIR_PART
from calculator.answers.tables import Column
from calculator.api.results import BESIDE_THE_RESULTS
from calculator.calculators import CALCULATORS
from calculator.calculators.base import Calculator
from calculator.cases.validators import Entries
from calculator.exports.cells import WHICH_BALANCE, data_rows
from calculator.forms.fields import ChoiceField, Field
from calculator.interest.entries import Repeat
from calculator.reading.doubts import Grade
from calculator.reading.formats.pdf import PASSWORD_FIELD
from calculator.views.site import origin, with_caching

Schema = dict[str, Any]

_ABOUT = (
    "Each calculator takes its fields in a query or as a form, and with format=json answers in "
    "JSON. Every value is text, and a blank field is one left out. Figures are decimal strings and "
    "dates are ISO. With no figures at all, the reply is an example. Later releases only add."
)
_TEXT: Schema = {"type": "string"}
_FIGURE = r"-?[0-9]+(\.[0-9]+)?"
_RESULT_TYPES: dict[object, Schema] = {
    Decimal: _TEXT | {"pattern": f"^{_FIGURE}$"},
    Decimal | None: _TEXT | {"pattern": f"^{_FIGURE}$"},
    int: _TEXT | {"pattern": "^[0-9]+$"},
    date: _TEXT | {"format": "date"},
    date | None: _TEXT | {"pattern": "^([0-9]{4}-[0-9]{2}-[0-9]{2})?$"},
    str: _TEXT,
}
_FORMAT = {"name": "format", "in": "query", "required": True, "schema": _TEXT | {"const": "json"}}
_READING = _TEXT | {
    "enum": list(Grade),
    "description": "How far a file or a pasted table is proved. If assumed, the notes say what.",
}
_MOST_OPTIONS_NAMED = 40
_EXAMPLE_DAY = date(2026, 1, 1)


@require_safe
def openapi(request: HttpRequest) -> HttpResponse:
    about = {
        "title": settings.SITE_NAME,
        "version": version("daily-interest"),
        "description": _ABOUT,
    }
    document = {"openapi": "3.1.0", "info": about, "servers": [{"url": origin(request)}]}
    response = JsonResponse(document | _calculators(), headers={"Access-Control-Allow-Origin": "*"})
    return with_caching(request, response)


@cache
def _calculators() -> Schema:
    schemas = {
        "Step": _object(
            dict.fromkeys(
                ("label", "formula", "substituted", "value", "unrounded", "rounding"), _TEXT
            ),
            optional=("unrounded", "rounding"),
        ),
        "Errors": _object({"errors": {"type": "object", "additionalProperties": _list(_TEXT)}}),
    }
    paths = {}
    for calculator in CALCULATORS.values():
        name, taken = calculator.slug.title().replace("-", ""), _fields(calculator)
        schemas[f"{name}Fields"] = _object(taken, optional=taken)
        schemas[f"{name}Reply"] = _reply(calculator)
        paths[calculator.path] = _operations(calculator, name, taken)
    return {"paths": paths, "components": {"schemas": schemas}}


def _operations(calculator: Calculator[Any], name: str, taken: dict[str, Schema]) -> Schema:
    errors = "Lists of messages, by the field at fault or under __all__."
    responses = {
        status: {"description": text, "content": {"application/json": {"schema": _ref(schema)}}}
        for status, text, schema in (
            ("200", "The answer.", f"{name}Reply"),
            ("400", errors, "Errors"),
        )
    }
    in_query = [
        {"name": key, "in": "query", "schema": each}
        for key, each in taken.items()
        if key not in ("file", PASSWORD_FIELD)
    ]
    body = {"schema": _ref(f"{name}Fields"), "example": calculator.example(_EXAMPLE_DAY)}
    content = dict.fromkeys(("application/x-www-form-urlencoded", "multipart/form-data"), body)
    return {
        "summary": calculator.title,
        "description": calculator.summary,
        "parameters": [_FORMAT],
        "get": {"operationId": f"get{name}", "parameters": in_query, "responses": responses},
        "post": {
            "operationId": f"post{name}",
            "requestBody": {"content": content},
            "responses": responses,
        },
    }


def _fields(calculator: Calculator[Any]) -> dict[str, Schema]:
    form, schemas = calculator.form.bind({}), {}
    needed = {each.field for each in form.case_class.missing({})}
    for name in form.fields:
        field = form.field(name)
        said = ["Needed, unless a file or another field supplies it."] if name in needed else []
        schemas[name] = schema = _TEXT | {"title": str(field.label)}
        if name == "file":
            schema["format"] = "binary"
        if isinstance(field, ChoiceField):
            schema["enum"] = list(field.options)
            if field.initial in field.options and name not in form.case_class.varying_defaults:
                schema["default"] = field.initial
        schema["description"] = " ".join([*said, *_what_it_takes(name, field)])
    return schemas


def _what_it_takes(name: str, field: Field) -> list[str]:
    if isinstance(field, ChoiceField):
        named = [f"{key}: {text}." for key, text in field.options.items() if key and text]
        return named if len(named) <= _MOST_OPTIONS_NAMED else []
    if isinstance(entries := field.validator, Entries):
        repeats = "No row repeats." if entries.no_repeats else f"Repeats: {', '.join(Repeat)}."
        types = [each for each in entries.types if each != "missed" or not entries.no_repeats]
        return [field.takes, f"Types: {', '.join(types)}.", repeats]
    return [field.help_text if name == "file" else field.takes]


def _reply(calculator: Calculator[Any]) -> Schema:
    """The columns of its tables are those of its example's, and any that a statement can add."""
    answer = calculator.run(calculator.example(_EXAMPLE_DAY)).answer
    assert answer is not None
    table = data_rows(answer)
    added = (THEIR_PART, WHICH_BALANCE) if answer.rows is None and table else ()
    results = [each for each in fields(calculator.result) if each.name not in BESIDE_THE_RESULTS]
    return _object(
        {
            "inputs": {"type": "object", "additionalProperties": _TEXT},
            "results": _object(
                {each.name: _RESULT_TYPES[each.type] for each in results},
                optional=[each.name for each in results if each.default is not MISSING],
            ),
            "steps": _list(_ref("Step")),
            "rows": _rows(table.columns if table else (), added),
            **({"years": _rows(answer.years().columns)} if answer.years else {}),
            "notes": _list(_TEXT),
            "sentence": _TEXT,
            **({"reading": _READING} if "entries" in calculator.form.base_fields else {}),
        },
        optional=["reading"],
    )


def _rows(columns: Iterable[Column], optional: Sequence[Column] = ()) -> Schema:
    figure = {"pattern": f"^({_FIGURE})?$"}
    cells = {
        each.key: _TEXT | {"title": each.heading} | (figure if each.is_figure else {})
        for each in (*columns, *optional)
    }
    return _list(_object(cells, optional=[each.key for each in optional]))


def _object(properties: dict[str, Schema], optional: Collection[str] = ()) -> Schema:
    required = [name for name in properties if name not in optional]
    return {"type": "object", "properties": properties, "required": required}


def _list(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}
