from datetime import date

import pytest

from calculator.calculators import CALCULATORS
from tests.asking import page, parsed, words


def live_parts(tree):
    return {part["id"]: words(part) for part in tree.select("[data-live]")}


@pytest.mark.parametrize("change", [{}, {"start": "soon", "value": "x"}], ids=["answer", "error"])
@pytest.mark.parametrize("path", ["/{}/", "/embed/{}/", "/embed/"])
@pytest.mark.parametrize("slug", CALCULATORS)
def test_a_live_reply_has_every_live_part_of_the_page_and_not_the_form(slug, path, change):
    fields = {**CALCULATORS[slug].example(date(2026, 1, 1)), "calculator": slug, **change}
    whole, live = (
        parsed(page(path.format(slug), **fields, **more)) for more in ({}, {"partial": "1"})
    )
    on_the_page, sent = live_parts(whole), live_parts(live)
    if slug == "daily-interest":  # The converter's fields have nothing to say back.
        for part in ("value-hint", "value-unit", "from-said", "to-said"):
            on_the_page.pop(part, None)
    assert "workings" in on_the_page
    assert on_the_page.items() <= sent.items()
    assert not live.select("form, [name=rate], [name=start], [name=value]")


@pytest.mark.parametrize("button", ["add", "remove", "edit"])
def test_a_button_that_changes_the_form_gets_the_whole_of_it(button):
    reply = parsed(page("/ledger/", principal="7", partial="1", **{button: "1"}))
    assert reply.select_one("#workspace[data-redraw] [name=principal]")["value"] == "7"


def test_the_builder_marks_a_bad_accent_while_the_figures_are_unfinished():
    assert (
        "hex colour"
        in live_parts(parsed(page("/embed/", rate="5", accent="red", partial="1")))["accent-error"]
    )
