"""Output fits the terminal, and loses nothing by that."""

import random
import shlex

import pytest

from exactround.cli.terminal import cells, fitted_output, paragraph, print_table, wrapped


def test_lines_break_at_spaces_only():
    rng = random.Random(0)
    for _ in range(200):
        words = ["".join(rng.choices("ab東é", k=rng.randint(1, 8))) for _ in range(rng.randint(1, 40))]
        columns = rng.randint(24, 80)
        lines = wrapped(rng.choice(["", "  "]) + " ".join(words), columns).split("\n")
        assert max(map(cells, lines)) <= columns and " ".join(lines).split() == words


def test_a_wrapped_command_can_be_pasted():
    words = ["exactround", "draw", "my people.csv", "--id", "it's the id", "--probability", "chance of selection"]
    text = wrapped("  " + shlex.join(words), 32)
    assert text.count("\\\n") >= 2 and shlex.split(text.replace("\\\n", "")) == words


@pytest.mark.parametrize("columns", [30, 50, 80])
def test_a_wide_table_keeps_every_cell(columns, monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", str(columns))
    rows = [["a long name of a row " * 3, *(f"{k}.234567" for k in range(8))], ["東京", *"abcdefgh"]]
    with fitted_output():
        print_table(["row", *"ABCDEFGH"], rows)
    out = capsys.readouterr().out
    assert max(map(cells, out.splitlines())) <= columns
    assert all(out.split().count(cell) == 1 for cell in [*rows[0][1:], *"bcdefgh", *"ABCDEFGH"])


def test_a_table_that_is_split_keeps_each_name_beside_its_numbers(monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", "80")
    print_table(["", *"ABCDEFGH"], [["Provence-Alpes-Côte d'Azur", *["123456.78"] * 8]])
    lines = capsys.readouterr().out.splitlines()
    assert [line.count("123456.78") for line in lines if "Azur" in line] == [4, 4] and max(map(cells, lines)) <= 80


def test_a_pipe_gets_whole_sentences(capsys):
    with fitted_output():
        print("word " * 100, end="the end")
    assert capsys.readouterr().out == "word " * 100 + "the end"


@pytest.mark.parametrize(
    ("first", "rest"), [("", None), ("  name      ", None), ("A long label: ", "  "), ("", "    ")]
)
def test_a_paragraph_is_wrapped_in_a_pipe_too_and_cuts_no_word(first, rest):
    words = ["some", "x" * 90, *["words"] * 60]
    opening, *others = lines = paragraph(" ".join(words), first, rest).split("\n")
    assert " ".join(lines).split() == first.split() + words and opening == first + "some"
    assert all(line.startswith(" " * len(first) if rest is None else rest) for line in others)
    assert 74 < max(len(line) for line in lines if "xx" not in line) <= 80


def test_markup_in_a_name_is_printed_as_it_is(capsys):
    print_table(["row", "value"], [["[bold]a[/] :smile:", 1], ["", 22]])
    assert capsys.readouterr().out.splitlines() == [
        "  row                 value",
        "  [bold]a[/] :smile:      1",
        "                         22",
    ]
