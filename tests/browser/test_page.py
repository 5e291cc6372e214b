"""What an auditor sees and does."""

import base64
import gzip
import hashlib
import re
from pathlib import Path

import pytest

import exactround
from exactround import browser
from exactround.browser import assembly
from exactround.cli import main
from tests.benchmarks.draws import units
from tests.browser import corpus
from tests.checker.builder import Builder, encoded, row, system

SHIPPED = Path(__file__).parents[2] / "certificates"
HOSTILE = ["<img src=x onerror=alert(1)>", "</script><script>alert(1)</script>", "&lt;b&gt;", "__proto__", "Verified"]
LOTTERY = {"y": ["1/3", "2/3", "0.25", "0.75"], "names": ["Ann", "Zoë", "Zoe Two", "Bo"], "rows": []}


@pytest.fixture
def page(tab):
    tab.load()
    tab.resize(1280)
    return tab


@pytest.fixture
def drawn(page, tmp_path):
    """Draw, and choose the certificate on the page."""

    def draw(source, seed="20 December", **options):
        result = exactround.draw(source, seed=seed, output=tmp_path / "run.jsonl.gz", **options)
        assert page.choose(tmp_path / "run.jsonl.gz")["verdict"] == "verified"
        return result

    return draw


def tone(page):
    return page.evaluate("document.getElementById('verdict').className")


def test_the_command_writes_every_file_into_one_page(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["verifier"]) == 0 == main(["verifier", "-o", "other.html"])
    content = Path("verifier.html").read_bytes()
    assert content == Path("other.html").read_bytes() and hashlib.sha256(content).hexdigest() in capsys.readouterr().out
    scripts = [path.read_bytes() for path in Path(browser.__file__).parent.rglob("*.js")]
    assert len(scripts) > len(assembly.KERNEL) and all(script in content for script in scripts)
    assert not re.search(rb"</script|<!--|innerHTML|https?:|\beval\b|parseFloat", b"".join(scripts))
    assert main(["verifier", "-o", "absent/page.html"]) == 2 and "cannot write absent" in capsys.readouterr().err


def test_the_policy_lets_the_page_load_nothing(page):
    (page.folder / "other.js").write_text("window.wasRun = true")
    refused = page.evaluate("""new Promise((resolve) => {
        const seen = new Set();
        document.addEventListener("securitypolicyviolation", (event) => {
            if (seen.add(event.effectiveDirective).size === 3) resolve([...seen].sort());
        });
        setTimeout(resolve, 20000);
        fetch("data:,").catch(() => {});
        new Image().src = "data:image/gif;base64,";
        document.body.append(Object.assign(document.createElement("script"), {src: "other.js"}));
    })""")
    assert refused == ["connect-src", "img-src", "script-src-elem"] and not page.evaluate("window.wasRun")


def test_a_lottery_shows_its_fingerprint_its_seed_and_each_unit(page, drawn):
    result = drawn(LOTTERY)
    assert (page.text("#fingerprint"), page.text("#seed")) == (result.fingerprint, "20 December")
    outcomes = ["chosen" if value else "not chosen" for value in result.x]
    assert page.lines(1) == [list(line) for line in zip(LOTTERY["names"], ["1/3", "2/3", "0.25", "0.75"], outcomes)]
    assert f"chooses {sum(result.x)} of 4 units" in page.text("#headline")
    assert "can try others" in page.text("#trusted") and "Not yet compared" in page.text("#verdict")
    page.type("#lists input", "ZOE")
    assert [line[0] for line in page.lines(1)] == ["Zoë", "Zoe Two"]


def test_what_was_published_must_match(page, drawn):
    fingerprint = drawn(LOTTERY).fingerprint
    assert page.type("#published-fingerprint", f" {fingerprint.upper()} ")["verdict"] == "verified"
    assert "Not yet compared with the published seed" in page.text("#verdict")
    for seed in ("20 december", "20 December "):
        assert page.type("#published-seed", seed)["headline"] == "Rejected: the seed is not the published one."
        assert "verified" not in page.text().lower() and "Zoë" not in page.text()
    assert page.type("#published-seed", "20 December")["verdict"] == "verified"
    assert "are the published ones" in page.text("#verdict")
    assert page.type("#published-fingerprint", fingerprint[:20])["verdict"] == "unjudged"
    assert "fingerprint is not the published" in page.type("#published-fingerprint", "0" * 64)["headline"]
    assert "holds no draw" in page.choose(SHIPPED / "round.jsonl")["headline"]


def test_the_seed_of_round_vouches_for_nothing(page):
    page.type("#published-seed", "0")
    page.drop([encoded(Builder("round", system(2)).start().finish("1 0").result())])
    assert "nothing here shows" in page.text("#verdict") and tone(page) == "mixed"
    assert "No walk was taken.\nThe finish set 2 of 2" in page.text("#notes") and "y is 1/2" in page.text("#notes")


def test_hostile_names_are_text(page, drawn):
    names = [*HOSTILE, "a\u202eb\u200b\n", "x" * 500]
    rows = [{"set": [i], "name": name} for i, name in enumerate(names)]
    page.resize(400)
    drawn({"y": ["1/2"] * len(names), "names": names, "rows": rows}, seed=HOSTILE[0], hard=HOSTILE[:2])
    shown = [*HOSTILE, "a\\u{202e}b\\u{200b}\\u{a}", "x" * 500]
    assert [line[0] for line in page.lines(1)] == [line[0] for line in page.lines(2)] == shown
    assert page.text("#seed") == HOSTILE[0] and HOSTILE[1] in page.text("#parameters")
    assert page.evaluate("[document.images.length, document.scripts.length]") == [0, 2]
    assert page.evaluate("document.documentElement.scrollWidth") <= 400


def test_a_table_is_shown_in_its_own_units(page, drawn, tmp_path):
    (tmp_path / "table.csv").write_text("place,a,b\nNorth,12.5,7.5\nSouth,31,40\n")
    x = drawn(tmp_path / "table.csv", cells=True, multiple=5).x
    assert [line[:3] for line in page.lines(1)][::3] == [
        ["North / a", "12.5", f"{5 * x[0]}"],
        ["South / b", "40", "40"],
    ]
    assert page.lines(2)[0] == ["North", "20", "20", "met", "hard"] and page.lines(2)[1][1] == "70 to 75"
    assert "3 of 4 cells to multiples of 5" in page.text("#headline")


def test_a_draw_of_units_with_no_ids_is_not_green(page, drawn, tmp_path):
    (tmp_path / "table.csv").write_text("name,age\nAda,1\nBen,33\nCy,64\n")
    drawn(tmp_path / "table.csv", size=1, balance="age")
    assert "does NOT fix who is on which line" in page.text("#notes") and page.text("#verdict.mixed")
    assert "/" not in page.text("#headline")


def test_a_claim_to_be_a_table_cannot_shrink_a_violation(page):
    records = Builder("round", system(2, row("9 9", min="9"), y="1/2 1/2")).start().finish("0 0").result()
    records[0] |= {"version": 2, "overrides": {"table": {"cells": True, "multiple": "1/1000", "digest": "0" * 64}}}
    assert "Rejected: no table gives this instance" in page.drop([encoded(records)])[0]["headline"]


@pytest.mark.parametrize(
    ("name", "colour", "said"),
    [
        ("round", "mixed", "computed by “round”, which is no lottery. It chooses 9 of 40 units. It VIOLATES 7 of 24"),
        ("round-trace", "mixed", "Verified (the result only, not its trace)"),
        ("certify", "mixed", "this is no draw. The answer was given"),
        ("basis", "unknown", "Cannot judge this file: it is of the command “basis”"),
        ("../docs/examples/four", "bad", "Rejected: this is not a certificate"),
    ],
)
def test_the_headline_gives_the_outcome(page, name, colour, said):
    assert said in page.choose(next(SHIPPED.glob(f"{name}.json*")).resolve())["headline"] and tone(page) == colour
    assert ("verified" in page.text().lower()) == (colour in ("good", "mixed"))


def test_each_row_stands_beside_its_target(page):
    page.choose(SHIPPED / "round.jsonl")
    page.evaluate("{const s = document.querySelectorAll('select')[1]; s.value = 'violated'; s.onchange()}")
    assert len(page.lines(2)) == 7 and page.lines(2)[0] == ["AREA11", "≥\xa02", "1", "violated: 1 under", "soft"]


def test_infeasibility_names_its_rows_and_the_bounds_rounded_inward(page):
    instance = system(1, row("1", name="spare", max="5"), row("1", name="demand", min="6/5"), upper="3/2")
    (seen,) = page.drop([encoded(Builder("round", instance).add("farkas", ray="0 1").infeasible())])
    assert "there is no solution. 1 row" in seen["headline"] and "rounded inward" in seen["headline"]
    assert page.lines(2) == [["demand", "≥\xa01.2", "1"]]


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        ("100", "100"),
        ("-1/8", "-0.125"),
        ("1000/3", "≈\xa0333.3333"),
        ("-2/3001", "≈\xa0-0.0006664445"),
        (f"1/{10**30}", "≈\xa01e-30"),
        (f"{15 * 10**40}", "≈\xa01.5e41"),
    ],
)
def test_a_figure_is_exact_or_marked(tab, value, shown):
    tab.drop([encoded(Builder("round", system(1, row(value), y="1")).start().finish("1").result())])
    assert tab.lines(2)[0][2] == shown


def test_a_draw_of_10000_units_is_replayed_with_progress(page, drawn):
    page.evaluate("""const stages = [];
        const watcher = new MutationObserver(() => stages.push(textOf("stage")));
        watcher.observe(document.getElementById("stage"), {childList: true})""")
    result = drawn(units(10_000, rows=3, strata=100))
    assert any(re.fullmatch(r"Replaying the draw: [\d,]+ of 10,000", stage) for stage in page.evaluate("stages"))
    assert len(page.lines(1)) == 25
    page.type("#lists input", "999")
    assert page.lines(1)[0][::2] == ["999", "chosen" if result.x[999] else "not chosen"]


def test_a_small_file_cannot_ask_for_much(page):
    n, long = 20_000, "1" + "0" * 150_000
    wide = Builder("round", system(0)).header | {"instance": system(n, {"set": list(range(n)), "min": "2"})}
    files = {
        "variables": encoded([wide | {"instance": system(10**9)}]),
        "digits": encoded(corpus.with_key([wide], (0, "instance"), "offset", long + long)),
        "nesting": b'{"type":' + b"[" * 10**5 + b"\n",
        "lists": b'{"type":[' + b"{}," * 10**6 + b"\n",
        "work": encoded([wide, {"type": "farkas", "ray": [long]}]),
    }
    page.evaluate("window.setTimeout = () => {}")  # On a slow machine the limit on time would come first.
    for name, content in files.items():
        assert f"limit “{name}”" in page.drop([gzip.compress(content)])[0]["headline"]


def test_gzip_in_several_parts_is_no_fault(page):
    content = (SHIPPED / "certify.jsonl").read_bytes()
    assert "Unpack it first" in page.drop([gzip.compress(content[:99]) + gzip.compress(content[99:])])[0]["headline"]


def test_the_time_limit_stops_the_check_and_can_be_lifted(page):
    page.evaluate("{const wait = setTimeout; window.setTimeout = (stop, ms) => (queueMicrotask(stop), wait(() => {}))}")
    assert "limit “time”, which for its size is 10 seconds" in page.choose(SHIPPED / "certify.jsonl")["headline"]
    assert page.evaluate("document.getElementById('retry').click(), settled()")["verdict"] == "verified"


def test_a_second_file_replaces_one_that_is_being_checked(page):
    first, second = (base64.b64encode((SHIPPED / f"{name}.jsonl").read_bytes()).decode() for name in ("round", "basis"))
    assert page.evaluate(f"drop({first!r}), drop({second!r}), settled()")["verdict"] == "unjudged"
