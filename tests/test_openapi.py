"""/openapi.json is valid, and the site's real replies are as it says."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jsonschema import Draft202012Validator
from openapi_spec_validator import OpenAPIV31SpecValidator

from calculator.calculators import CALCULATORS
from tests.asking import CLIENT, send
from tests.plausible import field_names, plausible_fields

CARD = {"principal": "100", "rate": "20%", "start": "2025-03-01", "end": "2025-03-31"}


@cache
def document():
    return CLIENT.get("/openapi.json").json()


def closed(schema):
    """The schema with no room for keys that it does not name. The published one leaves room."""
    if not isinstance(schema, dict):
        return schema
    inner = {key: closed(value) for key, value in schema.items()}
    return inner | ({"additionalProperties": False} if "required" in schema else {})


@cache
def validator(slug, status):
    reply = document()["paths"][f"/{slug}/"]["post"]["responses"][str(status)]
    schema = reply["content"]["application/json"]["schema"]
    return Draft202012Validator(
        {**schema, "components": closed(document()["components"])},
        format_checker=Draft202012Validator.FORMAT_CHECKER,
    )


def parameters(slug):
    return {
        each["name"]: each["schema"]
        for each in document()["paths"][f"/{slug}/"]["get"]["parameters"]
    }


def check(slug, fields):
    reply = send(slug, fields)
    validator(slug, reply.status_code).validate(reply.json())
    return reply


def test_it_is_a_valid_description_that_any_page_may_fetch():
    assert list(OpenAPIV31SpecValidator(document()).iter_errors()) == []
    assert set(document()["paths"]) == {f"/{slug}/" for slug in CALCULATORS}
    assert CLIENT.get("/openapi.json")["Access-Control-Allow-Origin"] == "*"


@pytest.mark.parametrize("slug", CALCULATORS)
def test_it_has_each_documented_field_and_its_real_default(slug):
    assert parameters(slug).keys() - {"rate_confirmed"} == set(field_names(slug)) - {
        "file",
        "file_password",
    }
    body = document()["paths"][f"/{slug}/"]["post"]["requestBody"]["content"]
    example = body["multipart/form-data"]["example"]
    inputs = check(slug, example).json()["inputs"]
    defaults = {
        name: each["default"] for name, each in parameters(slug).items() if "default" in each
    }
    left_alone = defaults.keys() & inputs.keys() - example.keys()
    assert left_alone
    assert all(inputs[name] == defaults[name] for name in left_alone)


@pytest.mark.parametrize("slug", CALCULATORS)
@settings(max_examples=15)
@given(data=st.data())
def test_replies_are_as_described(slug, data):
    fields = data.draw(plausible_fields(slug))
    for name in fields.keys() & parameters(slug).keys():
        assert fields[name] in parameters(slug)[name].get("enum", [fields[name]])
    check(slug, fields)


@pytest.mark.parametrize(
    ("slug", "fields", "status"),
    [
        ("credit-card", CARD | {"cash_rate": "30%", "cash_principal": "50", "quoted": "3"}, 200),
        ("ledger", CARD | {"entries": "2025-03-09,interest,1.00"}, 200),
        ("ledger", CARD | {"rate": "", "series": "us-prime", "end": "2099-01-01"}, 200),
        ("daily-interest", CARD | {"solve": "term", "interest": "5"}, 200),
        ("ledger", CARD | {"rate": "high", "entries": "nothing"}, 400),
    ],
)
def test_optional_keys_and_errors_are_described(slug, fields, status):
    assert check(slug, fields).status_code == status


def test_a_reply_with_a_key_too_many_or_a_float_would_be_caught():
    reply = check("payoff", CARD).json()
    for wrong in ({"surprise": "1"}, {"payoff": 1.5}):
        assert not validator("payoff", 200).is_valid(reply | {"results": reply["results"] | wrong})


def test_a_field_says_if_it_is_needed_and_what_its_values_mean():
    card = {name: each["description"] for name, each in parameters("credit-card").items()}
    assert card["end"].startswith("Needed")
    assert "Needed" not in card["quoted"]
    assert "cash, transfer" in card["entries"]
    assert "apy: A UK or EU APR" in card["rate_is"]


def test_a_missed_payment_is_offered_only_where_rows_repeat():
    assert "missed" in parameters("ledger")["entries"]["description"]
    assert "missed" not in parameters("credit-card")["entries"]["description"]
