"""Certificates of `round` for the rules that the Python checker's tests forge under problems that the page refuses."""

import gzip

from tests.browser.corpus import with_key
from tests.checker.builder import Builder, encoded, row, system
from tests.checker.scenes import COVER, ONE_OF, closed, pair

TWO_SETS = [{"set": [0, 1], "max": 1}, {"set": [0, 1, 2], "max": 2}]
SHORT = system(3, row("1 1 1", min="3"), matroid={"kind": "laminar", "sets": TWO_SETS})


def start(instance, y=None, **keys):
    return Builder("round", instance).start(y, **keys)


def refuted(instance, ray):
    return Builder("round", instance).add("farkas", ray=ray).infeasible()


def given(instance, x, **keys):
    return Builder("round", instance, within="1/10").start().solution(x, **keys)


def paper(*rows, k0="1"):
    """With n = 2 and K₀ = 1, one row's λ meets Σ exp(−λ²/K₀) < n/16 from √(ln 8) = 1.44202688660088301… on."""
    return Builder("round", system(2, *rows, y="1/3 1/100"), profile="paper", k0=k0).start()


def honest():
    for lambdas in ("1442026886600883/1000000000000000", f"{14420268866008830171}/{10**19}", "0", "500", "null"):
        yield closed(paper(row("3 -1/7")).phase(lambdas=lambdas))
    yield closed(pair(profile="paper").phase(classes=True))
    yield closed(pair().regrid("129/256 129/256").phase())
    yield start(COVER, "1 1/2", duals="2").finish("1 0").result()
    grouped = start(system(2, *[row("1 0", group="a")] * 4, *[row("0 1", group="1")] * 2)).finish("1 0").result()
    yield with_key(grouped, (0, "instance", "rows"), 5, row("0 1", group=1))
    yield refuted(SHORT, "1")
    yield refuted(system(2, row("1 1", max="1/2"), matroid=ONE_OF, base=True), "-1")
    yield given(system(2, matroid=ONE_OF, y="1/2 1/2"), "1 1", violated=[0, 1]).result()
    yield given(system(2, matroid=ONE_OF, y="1/2 1/2", base=True), "0 0").result()


def forgeries():
    yield start(COVER, "1 1", duals="2").finish("1 1").result()
    yield start(COVER, "1 1/2", duals="1").finish("1 0").result()
    yield start(COVER, "1 1/4", duals="3/2").finish("1 0").result()
    yield start(system(2, y="1/2 1/2"), "1/2 1/3").finish("1 0").result()
    yield start(system(2, y="1/2 3/2"), "1/2 1", moved="1").finish("1 1").result()
    yield start(system(2), "1/2 1/3").finish("1 0").result()
    yield start(system(1, y="3/2")).finish("1").result()
    yield start(system(2, matroid=ONE_OF, y="1/2 1/2")).finish("1 1").result()
    yield start(system(2, matroid=ONE_OF, y="1/2 1/2", base=True)).finish("0 0").result()
    yield refuted(SHORT, "0")
    yield refuted(SHORT | {"rows": [row("1 1 1", min="2")]}, "1")
    yield refuted(system(2, row("1 1", max="1/2"), matroid=ONE_OF), "-1")
    yield refuted(system(1, row("1", max="2")), "1")
    yield refuted(system(1, row("1", min="2"), upper="null"), "1")
    yield closed(paper(row("3 -1/7")).phase(lambdas="2", bounds=[["0", "2"]]))
    for lambdas, claim in (("1442026886600883/1000000000000000", True), ("3/2", False)):
        yield closed(paper(row("3 -1/7")).phase(lambdas=lambdas, hypotheses={"lambda_sum": claim}))
    yield given(system(2, matroid=ONE_OF, y="1/2 1/2"), "1 1").result(faults=[])
    yield given(system(2, matroid=ONE_OF, y="1/2 1/2"), "1 0", violated=[0, 1]).result(faults=["matroid"])


def spellings():
    """Ways to write one certificate: those that keep it true, and those that JSON.parse would take for true."""
    big = 2**53
    instance = system(2, row("1 1", name="NAME"), y="1/2 1/2")
    records = Builder("round", instance, seed=big + 1, tries=[big + 1, 1]).start().finish("1 0").result()
    good = encoded(records)
    alike = [
        good,
        encoded([dict(reversed(record.items())) for record in records]),
        good.replace(b"\n", b" \t\r\n"),
        good.replace(b'"steps"', b'"\\u0073teps"'),
        good.replace(b'"0": "1", "1": "1"', b'"1": "1", "0": "1"'),
        *(good.replace(b"NAME", name) for name in (b"\\ud800", b"__proto__", b"\x7f", b"\\/\\\\")),
        good.replace(b'"type"', b'"\\u0074ype"'),
        gzip.compress(good),
    ]
    unlike = [
        good.replace(b'"seed": %d' % (big + 1), b'"seed": %d' % big),
        *(good.replace(b'"steps": 0', steps) for steps in (b'"steps": 0e0', b'"steps": 00', b'"steps": "0"')),
        good.replace(b'"steps": 0', b'"steps": 1, "\\u0073teps": 0'),
        good.replace(b'"steps": 0', b'"steps": 0, "__proto__": {}'),
        good.replace(b'"steps": 0', b'"__proto__": {"steps": 0}'),
        good.replace(b'"0": "1"', b'"0": "1", "__proto__": "1"'),
        good.replace(b'"0": "1"', b'"0": "1", "0": "1"'),
        *(good.replace(b"NAME", name) for name in (b"\xff", b"\xc3\xa9", b"\t", b"\\x41", b"\\u12")),
        good.replace(b'"192000"', b'"2/4"'),
        good.replace(b'"exactround"', b'"other"'),
        good.replace(b'{"0": "1", "1": "1"}', b'["1", "1"]'),
        good + b" ",
        b"\xef\xbb\xbf" + good,
        good.replace(b"\n", b"\r"),
        good.replace(b"}\n", b"}\x0c\n"),
        gzip.compress(good) + b"\n",
        gzip.compress(good) + b"\0",
        b"",
    ]
    return alike, unlike
