"""What a new user types, and what the answer has to tell them."""

import shlex

import pandas
import pytest

import exactround
from exactround.cli.program import main

FILES = {
    "units.csv": "id,weight\na,1\nb,0\nc,2\nd,2\n",
    "table.csv": "Region;A;B\nNord;1,5;2\nSüd;3;4,5\n\nSource: a census\n",
    "numbers.csv": "0.1,0.2,0.3\n1,0,1\n0,1,1\n",
    "apart.csv": "from,to,cost\nAix-en-Provence,Nice,1.25\nnice ville,Lyon,2\n",
    "named.json": '{"names": ["a", "b"], "rows": [{"set": ["a"]}]}',
    "whole.json": '{"cost": [1, 2], "rows": [{"set": [0, 1], "min": 1}]}',
    "coded.csv": "province,age\n" + "".join(f"{i % 3 + 1},{20 + i}\n" for i in range(30)),
    "many.csv": "id\n" + "".join(f"u{i}\n" for i in range(100)),
}


@pytest.mark.parametrize(
    ("command", "code", "said"),
    [
        ("draw units.csv --size 1 --seed 1 May", 2, "May. Put a value with spaces in quotation marks"),
        ("draw units.csv --size 1 --fingerprint f053", 2, "--fingerprint takes no value"),
        ("draw units.csv --size 1%", 2, "size: expected a whole number of units, found '1%'"),
        ("draw units.csv --strata id", 2, "Did you mean --quota?"),
        ("draw units.csv -n 2", 2, "Did you mean --size?"),
        ("check a.cert.jsonl units.csv", 2, "Your input goes after --instance"),
        ("verifier a.cert.jsonl", 2, "drop the certificate on that"),
        ("round table.csv --cells --decimals 1", 2, "Did you mean --multiple?"),
        ("round table.csv --cells --multiple 0,1", 2, "with a decimal point"),
        ("round table.csv --cells --multiple 0.1%", 2, "tenths of a percent"),
        ("round table.csv", 2, "1 cell, but the others have 3. The file was read as a matrix; to round a table's"),
        ("round named.json", 2, "positions in `names`, from 0"),
        ("round numbers.csv", 0, "its 3 rows is a constraint, and each of its 3 columns"),
        ("round numbers.csv", 0, "Its first line was taken as a row"),
        ("round whole.json", 0, "The LP's optimum needs no rounding"),
        ("draw whole.json", 0, "Nothing was left to chance: y, which is the LP's optimum,"),
        ("draw units.csv --size 1 --weight weight", 0, "Units with the weight 0, which are never chosen: 1."),
        ("draw units.csv --size 1 --fingerprint", 0, "without --id the fingerprint does not fix who stands"),
        ("draw coded.csv --size 5 --balance age,province", 0, "If its 3 values are codes, give it as --quota.\nCert"),
        ("draw many.csv --size 50", 0, "and 10 more (--solution writes all)"),
        ("basis apart.csv", 0, "Aix-en-Provence -- Nice, nice ville -- Lyon\nCost: 3.25;"),
        ("basis apart.csv", 0, "in 2 parts, so a base is a forest and not one tree. No path joins 'Aix-en-Provence'"),
    ],
)
def test_what_is_said(command, code, said, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    for name, content in FILES.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    try:
        ended = main(shlex.split(command))
    except SystemExit as stop:
        ended = stop.code
    output = "".join(capsys.readouterr())
    assert (ended, said in output, "usage:" in output) == (code, True, False), output


def test_a_header_or_a_connected_graph_needs_no_note(tmp_path):
    (path := tmp_path / "numbers.csv").write_text(FILES["numbers.csv"])
    for header in (True, False):
        assert "first line" not in " ".join(exactround.round(path, header=header).assumptions)
    assert exactround.basis(pandas.DataFrame({"from": [1, 2], "to": [2, 3], "cost": [1, 1]})).assumptions == []


def test_a_frame_that_is_read_as_a_matrix_says_so():
    assert "give --cells" in exactround.round(pandas.DataFrame({"F": [1.5, 2], "H": [3, 4.5]})).assumptions[0]
