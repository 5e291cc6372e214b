"""Every example in the manual runs, and every link leads somewhere.

A `console` block has lines `$ command`, each followed by its output, in which a line `...` skips any lines
and `...` within a line skips any text.
A `pycon` block is a doctest. A page's blocks run in order, in a folder that holds a copy of docs/ and certificates/.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import exactround
import exactround.walk
from exactround.cli.program import build_parser

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(console|pycon)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def name(page):
    return page.relative_to(ROOT).as_posix()


def line_pattern(line):
    return r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, re.split(r" ?\.\.\.", line))) + r"\n"


def run_console(block):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, *expected = example.splitlines()
        done = subprocess.run(command, shell=True, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        output = done.stdout.decode()
        pattern = "".join(map(line_pattern, expected))
        assert re.fullmatch(pattern, output) and "Traceback" not in output, f"$ {command}\n{output}"


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(page.read_text())], ids=name)
def test_examples(page, tmp_path, monkeypatch):
    for folder in ("docs", "certificates", "tests/outside"):
        if (ROOT / folder).exists():
            shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, block in BLOCK.findall(page.read_text()):
        if kind == "console":
            run_console(block)
            continue
        test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
        runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
        assert runner.run(test, clear_globs=False).failed == 0
        names = test.globs


def without_blocks(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    """As GitHub makes them from the headings; a repeated one is numbered."""
    headings = re.findall(r"^#+ (.*)", without_blocks(page), re.MULTILINE)
    slugs = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
    return {f"{slug}-{slugs[:k].count(slug)}" if slug in slugs[:k] else slug for k, slug in enumerate(slugs)}


def links(page):
    """The file and the anchor of each link that stays in the project."""
    prose = re.sub(r"`[^`]*`", "", without_blocks(page))
    found = re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", prose)
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def leads_somewhere(path, anchor):
    return path.exists() and (not anchor or path.suffix != ".md" or anchor in anchors(path))


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links(page):
    assert [f"{name(path)}#{anchor}" for path, anchor in links(page) if not leads_somewhere(path, anchor)] == []


@pytest.mark.parametrize(("index", "folder"), [("README.md", "docs"), ("docs/spec/README.md", "docs/spec")])
def test_every_page_is_in_its_index(index, folder):
    listed = {ROOT / index, *(path for path, _ in links(ROOT / index))}
    assert [name(page) for page in PAGES if page.parent == ROOT / folder and page not in listed] == []


def test_the_pages_that_the_code_names_exist():
    sources = [
        path
        for folder in ("exactround", "tests", "certificates", ".ci")
        for path in (ROOT / folder).rglob("*")
        if path.is_file() and path.suffix in ("", ".py", ".js", ".html", ".v", ".md")
    ]
    named = [
        (name(source), *found)
        for source in sources
        for found in re.findall(r"\b(docs/[\w/-]+\.md)(?:#([\w-]+))?", source.read_text(errors="replace"))
    ]
    assert named and [each for each in named if not leads_somewhere(ROOT / each[1], each[2])] == []


def test_every_flag_and_public_name_is_in_the_manual():
    manual = "".join(page.read_text() for page in PAGES)
    commands = build_parser()._subparsers._group_actions[0].choices
    flags = {
        action.option_strings[-1] for parser in commands.values() for action in parser._actions if action.option_strings
    }
    assert [flag for flag in sorted(flags) if not re.search(rf"{flag}(?![\w-])", manual)] == []
    api = (ROOT / "docs" / "api.md").read_text()
    assert [name for name in [*exactround.__all__, *exactround.walk.__all__] if f"`{name}" not in api] == []


def test_the_readmes_figures_are_those_of_the_performance_page():
    number = re.compile(r"\d[\d,]*(?:\.\d+)?(?:e\+\d+)?")
    section = PAGES[0].read_text().split("## Figures")[1].split("\n## ")[0]
    quoted = set(number.findall(section))
    assert len(quoted) > 5 and quoted <= set(number.findall((ROOT / "docs" / "performance.md").read_text()))


def test_the_manual_is_short():
    """Specifications and proofs, in docs/spec/, do not count."""
    words = {name(page): len(page.read_text().split()) for page in PAGES if page.parent in (ROOT, ROOT / "docs")}
    assert sum(words.values()) <= 22_000, words
