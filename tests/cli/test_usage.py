"""The list of commands, and the suggestions for a word that is misspelt."""

import pytest

from exactround.cli import main, program, usage

COMMANDS = list(program._parsers()[1])


@pytest.fixture
def stop(capsys, monkeypatch):
    def call(words, columns=1000):
        monkeypatch.setenv("COLUMNS", str(columns))
        with pytest.raises(SystemExit) as stopped:
            main(words)
        return stopped.value.code, *capsys.readouterr()

    return call


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("drw units.csv", "no command drw. Did you mean draw?"),
        ("ROUND", "Did you mean round?"),
        ("verify run.jsonl", "Did you mean check?"),
        ("xyzzy", "no command xyzzy. See"),
        ("", "a command is needed: demo, partial"),
        ("--verison", "Did you mean --version?"),
        ("--seed 3 draw units.csv", "the command comes first, before --seed"),
        ("draw units.csv --sead 3", "draw has no flag --sead. Did you mean --seed?"),
        ("draw units.csv --sead=3", "draw has no flag --sead. Did you mean --seed?"),
        ("draw units.csv -seed 3", "Did you mean --seed?"),
        ("draw --finger", "Did you mean --fingerprint?"),
        ("route roads.csv --max_length 3", "Did you mean --max-length?"),
        ("draw units.csv --degree 3", "draw has no flag --degree. It belongs to basis"),
        ("draw units.csv more.csv", "unrecognized arguments: more.csv"),
    ],
)
def test_a_word_that_is_not_known_gets_a_suggestion(stop, line, said):
    code, out, err = stop(line.split())
    assert (code, out) == (2, "") and said in err


@pytest.mark.parametrize("seed", [["--seed", "-5"], ["--seed=--x"], ["--seed", "--a b"]])
def test_a_value_that_looks_like_a_flag_is_a_value(seed):
    arguments = usage.parse(*program._parsers(), ["draw", *seed, "--", "--units.csv"])
    assert (arguments.source, arguments.seed) == ("--units.csv", seed[-1].removeprefix("--seed="))


def test_help_lists_each_command_once_under_who_wants_it(stop):
    code, out, _ = stop(["--help"])
    listed = [
        line.split()[0] for line in out.partition("options:")[0].splitlines() if line[2:3].strip() and line[0] == " "
    ]
    assert code == 0 and sorted(listed) == sorted(COMMANDS)
    assert out.index("  partial") < out.index("  check") < out.index("  vectors") < out.index("  draw")


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=["exactround", *COMMANDS])
def test_help_fits_80_columns(stop, command):
    code, out, _ = stop([*command, "--help"], columns=80)
    assert code == 0 and max(map(len, out.splitlines())) <= 80
