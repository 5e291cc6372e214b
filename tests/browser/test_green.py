"""Green is earned, and the page says what a list of winners hides."""

import pytest

import exactround
from exactround.certificate import read_records
from tests.checker.builder import encoded
from tests.runs.checking.test_lotteries import ALIKE, CENTRED, LOTTERIES, TWO_SCALES, UNLIKE

pytestmark = pytest.mark.filterwarnings("ignore::exactround.InputWarning")


@pytest.fixture
def page(tab):
    tab.load()
    yield tab
    tab.load()  # Other tests expect empty boxes.


def is_green(page):
    return page.evaluate("document.getElementById('verdict').className") == "good"


def published(page, path):
    """Choose the certificate, and enter its own fingerprint and seed."""
    *_, result = read_records(path)
    page.choose(path)
    page.type("#published-fingerprint", result["fingerprint"])
    page.type("#published-seed", result["seed"])
    assert "are the published ones" in page.text("#comparison")
    return result


def test_a_draw_is_green_only_with_both_published_values(page):
    page.choose(LOTTERIES / "applicants.jsonl")
    assert page.text("#verdict.mixed") and page.text("#chosen").split() == ["Chosen:", "T02", "T05", "T06", "T10"]
    result = published(page, LOTTERIES / "applicants.jsonl")
    assert is_green(page)
    for box, blank in (("fingerprint", " "), ("seed", "\n")):
        page.type(f"#published-{box}", blank)
        assert page.text("#verdict.mixed") and f"the published {box}." in page.text("#comparison")
        page.type(f"#published-{box}", result[box])
    page.type("#published-seed", "2 17")
    assert page.text("#verdict.bad") and "T02" not in page.text()


def test_enter_and_a_pasted_line_break_do_no_harm(page):
    seed = published(page, LOTTERIES / "applicants.jsonl")["seed"]
    page.evaluate("document.getElementById('published-seed').setSelectionRange(2, 2)")
    page.call("Input.dispatchKeyEvent", type="keyDown", key="Enter", text="\r", windowsVirtualKeyCode=13)
    assert is_green(page)
    page.type("#published-seed", seed + "\n")
    assert is_green(page)


def test_a_line_break_gives_no_second_draw_under_one_seed(page):
    published(page, exactround.draw({"y": "1/2", "names": ["a", "b"]}, seed="s\n").certificate)
    assert not is_green(page) and "ends in a line break" in page.text("#comparison")
    assert page.type("#published-seed", "s")["verdict"] == "rejected"


def test_line_numbers_are_no_ids_whatever_the_header_says(page):
    for path in (LOTTERIES / "id-added.jsonl", exactround.draw({"y": ["1/2"] * 2}).certificate):
        published(page, path)
        assert not is_green(page) and "does NOT fix who is on which line" in page.text("#notes")


def test_winners_that_were_not_drawn_are_amber(page):
    header, *rest = read_records(LOTTERIES / "hand-picked.jsonl")
    for records in ([header, *rest], [header | {"overrides": {}}, *rest]):
        assert "this is no draw" in page.drop([encoded(records)])[0]["headline"] and page.text("#verdict.mixed")
    assert "no lottery" in page.choose(exactround.round(header["instance"]).certificate)["headline"]
    assert page.text("#verdict.mixed")


def test_names_that_print_alike_are_named(page):
    published(page, exactround.draw(LOTTERIES / "twins.csv", id="name", size=2).certificate)
    assert not is_green(page) and r"“Ann”, “Ann\u{fe0f}”, “Ann\u{34f}”, “Ann\u{3164}”" in page.text("#notes")
    page.load()
    for names in ALIKE + UNLIKE:
        page.choose(exactround.draw({"y": "1/2", "names": names}).certificate)
        assert ("2 names print alike" in page.text("#notes")) == (names in ALIKE), names


def test_the_worst_row_is_the_worst_for_its_size(page):
    seen = page.choose(exactround.draw(LOTTERIES / "two-scales.csv", **TWO_SCALES).certificate)
    assert "misses its target of 1 by 4 (400%)" in seen["headline"] and "“disabled”" in page.text("#notes")
    assert "target of 0 by 2 (100% of 2," in page.choose(exactround.draw(CENTRED).certificate)["headline"]


@pytest.mark.parametrize("problem", ["round", "draw"])
def test_a_sample_that_goes_against_a_certainty(page, problem):
    files = LOTTERIES / "zero-one.csv", LOTTERIES / "zero-one-sample.txt"
    headline = page.choose(exactround.certify(*files, id="id", probability="p", problem=problem).certificate)[
        "headline"
    ]
    assert "takes 1 unit whose chance is 0. It omits 1 unit whose chance is 1" in headline
    assert ("INVALID" in headline) == (problem == "draw")


def test_a_long_list_of_winners_is_cut_and_a_long_seed_is_not(page):
    instance = {"y": ["1/2"] * 120, "matroid": {"kind": "uniform", "rank": 60}}
    page.choose(exactround.draw(instance, seed="0" * 200 + "7").certificate)
    assert "and 10 more" in page.text("#chosen") and page.text("#seed") == "0" * 200 + "7"
