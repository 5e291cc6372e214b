"""What only a browser can show: that the download arrives, and that nothing sticks out of a narrow screen."""

import time

import pytest

import exactround
from tests.browser import chromium
from tests.report.pages import EXAMPLES, page_of

LONG = "W" * 200


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    if not chromium.executable():
        pytest.skip(chromium.ABSENT)
    with chromium.verifier(tmp_path_factory.mktemp("browser")) as opened:
        yield opened


def wait_for(condition):
    deadline = time.monotonic() + chromium.PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def visit(tab, path):
    tab.call("Page.navigate", url=path.as_uri())
    wait_for(lambda: tab.evaluate(f"location.href === {path.as_uri()!r} && document.readyState === 'complete'"))


def test_the_download_arrives(tab, tmp_path):
    result = exactround.draw({"y": ["1/2"] * 2, "names": ["Łódź", "b"]}, output=tmp_path / "lot.cert.jsonl")
    page = page_of(result, tmp_path)
    tab.call("Page.setDownloadBehavior", behavior="allow", downloadPath=str(tmp_path))
    visit(tab, tmp_path / "page.html")
    tab.evaluate("document.querySelector('a[download]').click()")
    saved = tmp_path / "lot-answer.csv"
    wait_for(lambda: saved.exists() and saved.stat().st_size)
    assert (
        saved.read_bytes() == page.downloaded()
        and tab.evaluate("document.querySelector('.download').protocol") == "blob:"
    )


@pytest.mark.parametrize(
    "run",
    [
        lambda: exactround.draw(
            {"y": [1, "1/2"], "names": [LONG, "b"], "rows": [{"set": [1], "name": LONG}]}, seed=LONG
        ),
        lambda: exactround.round(EXAMPLES / "shares.csv", cells=True),
        lambda: exactround.budget(EXAMPLES / "roads.csv", budgets=[19, 22], epsilon="1/50"),
        lambda: exactround.route(EXAMPLES / "backups.json"),
    ],
)
def test_a_page_fits_400_pixels(run, tab, tmp_path):
    page_of(run(), tmp_path)
    tab.resize(400)
    visit(tab, tmp_path / "page.html")
    tab.evaluate("document.querySelectorAll('details').forEach((each) => each.open = true)")
    assert tab.evaluate("[innerWidth, document.documentElement.scrollWidth <= innerWidth]") == [400, True]
