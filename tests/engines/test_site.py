import pytest
from selenium.webdriver import Keys

from tests.engines.page import eventually

RESULT = "/daily-interest/?principal=1000&rate=5&term=30"
with_and_without_scripts = pytest.mark.parametrize(
    "scripts", [True, False], ids=["scripts on", "scripts off"]
)


@with_and_without_scripts
def test_a_newcomer_gets_the_answer_and_its_working(browse, site, scripts):
    page = browse(site, scripts=scripts)
    page.fill(principal="1000", rate="0.05", term="30")
    page.press("Calculate")
    page.expect_headline("$4.11")  # 1,500 ÷ 365 = 4.109…
    page.find("#receipt .actions a").click()
    page.wait_for("#workings math")
    assert "1,000.00×0.05×30÷365" in page.text("#workings").replace(" ", "")
    formula = page.find("#workings math").rect
    assert formula["width"] > 0
    assert formula["height"] > 0


@with_and_without_scripts
def test_an_error_appears_at_its_field(browse, site, scripts):
    page = browse(site + RESULT, scripts=scripts)
    page.fill(principal="11,11.11")
    page.press("Calculate")
    eventually(lambda: "not grouped correctly" in page.text("#principal-error"), True)
    assert page.find("[name=principal]").get_attribute("aria-invalid") == "true"
    assert "4.11" not in page.text("#workspace")


def test_typing_refreshes_the_answer_and_the_address_and_keeps_focus(browse, site):
    page = browse(site + RESULT)
    page.fill(principal="10000")
    page.expect_headline("$41.10")
    eventually(lambda: page.driver.current_url, site + RESULT.replace("1000", "10000"))
    assert page.evaluate("document.activeElement.name") == "principal"


@with_and_without_scripts
def test_an_added_ledger_row_counts(browse, site, scripts):
    loan = "principal=36500&rate=10&start=2025-01-01&end=2025-01-21"
    page = browse(f"{site}/ledger/?{loan}&entries=2025-01-02,fee,25.00", scripts=scripts)
    page.expect_headline("$36,725.00")  # Ten a day for twenty days, and the fee.
    page.press("Add a row")
    page.type("#row-2-date", "11 Jan 2025")
    page.find("#row-2-type [value=payment]").click()
    page.type("#row-2-amount", "100" + Keys.ENTER)
    page.expect_headline("$36,625.00")  # Too little to reach the principal, so still ten a day.


@with_and_without_scripts
def test_the_switch_for_scripts_works(browse, publish, scripts):
    """Otherwise every test without scripts would pass while running them."""
    html = "<p>off</p><script>document.querySelector('p').textContent = 'on'</script>"
    assert browse(publish(html), scripts=scripts).text("p") == ("on" if scripts else "off")
