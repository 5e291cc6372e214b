"""Random changes to an honest answer of every form. None may change what a spreadsheet shows and go unnoticed."""

import csv
import gzip
import io
import json
import random

import pytest
from openpyxl.styles import Font

import exactround
from exactround import InputError

from .runs import KINDS, edit_book, run

pytestmark = pytest.mark.filterwarnings("ignore::exactround.InputWarning")

TEXTS = ["0", "1", "2", "0.5", "1%", "$1", "yes", "TRUE", "chosen", "turned_down", "T2", "Total", "# 1", "=1", "x0"]
TITLES = ["Problem: who gets a place", "Model status", "# Objective value = 0", "Winners: T2", "name", "=obj= 0"]
MASKS = ['"yes";;"no";"T9"', ";;;", '[=0]"1";[=1]"0";"7";"T9"', "\\9;\\9;\\9;\\9", "[White]General;;;[White]@"]
"""Each changes what any cell shows, be it a number or a text."""


def changed_grid(grid, rng):
    """Rows of texts, with one change to their cells, headings, titles, lines or blocks."""
    grid = [list(row) for row in grid]
    row, other = rng.choice([row for row in grid if row]), rng.choice([row for row in grid if row])
    c, r = rng.randrange(len(row)), rng.randrange(len(grid) + 1)
    match rng.randrange(11):
        case 0:
            row[c] = rng.choice(["", *TEXTS])
        case 1:
            grid[0][-1] = rng.choice(TEXTS)
        case 2:
            row[-1], other[-1] = other[-1], row[-1]
        case 3:
            grid.insert(rng.choice([0, r]), [rng.choice(TITLES)])
        case 4:
            grid.insert(r, rng.choice([[], list(other), [*other[:-1], "0"], ["# " + other[0], *other[1:]]]))
        case 5:
            false = [[*line[:-1], {"0": "1", "1": "0"}.get(line[-1], line[-1])] for line in grid if line]
            grid = [[rng.choice(TITLES)], *false, *[[]] * rng.choice([0, 1, 40]), *grid]
        case 6:
            row += [""] * rng.randrange(3) + [rng.choice(TEXTS)]
        case 7:
            grid.remove(row)
        case 8:
            row[:], other[:] = list(other), list(row)
        case 9:
            for line in filter(None, grid):
                line.insert(c, rng.choice(["0", "1"]))
        case 10:
            grid += [[], *grid]
    return grid


def visible(grid):
    cells = {(r, c): text for r, row in enumerate(grid) for c, text in enumerate(row)}
    return {at: text for at, text in cells.items() if text}


def tamper_with_text(path, rng, separator):
    """Whether the file now shows something else."""
    packed = path.suffix == ".gz"
    text = (gzip.decompress(path.read_bytes()) if packed else path.read_bytes()).decode()
    grid = list(csv.reader(io.StringIO(text), delimiter=separator))
    csv.writer(out := io.StringIO(), delimiter=separator, lineterminator="\n").writerows(new := changed_grid(grid, rng))
    path.write_bytes(gzip.compress(out.getvalue().encode()) if packed else out.getvalue().encode())
    return visible(new) != visible(grid)


def tamper_with_json(path, rng):
    honest = json.loads(path.read_text())
    ((key, answer),) = json.loads(path.read_text()).items()
    at = rng.choice(list(answer) if isinstance(answer, dict) else range(len(answer)))
    if rng.randrange(2):
        answer[at] = answer[at] | {"count": 7} if key == "paths" else "7"
    false = rng.choice([{}, {"winners": ["T2"]}, {"y": [1]}]) | {key: answer}
    path.write_text(json.dumps(false))
    return false != honest


def tamper_with_workbook(path, rng):
    differs = True

    def change(page):
        nonlocal differs
        cell = rng.choice([cell for row in page.iter_rows() for cell in row if cell.value is not None])
        match rng.randrange(8):
            case 0:
                cell.number_format = rng.choice(MASKS)
            case 1:
                page.row_dimensions[cell.row].hidden = True
            case 2:
                page.column_dimensions[cell.column_letter].hidden = True
            case 3:
                cell.font = Font(color="FEFEFE")
            case _:
                grid = [["" if value is None else str(value) for value in row] for row in page.values]
                old, new = visible(grid), visible(changed_grid(grid, rng))
                for r, c in (at for at in old | new if old.get(at) != new.get(at)):
                    page.cell(r + 1, c + 1).value = new.get((r, c))
                differs = old != new

    edit_book(path, change)
    return differs


def first_line(result, source, path, **told):
    try:
        return exactround.check(result, source, solution=path, **told).text().splitlines()[0]
    except InputError as error:
        return f"rejected: {error}"


def try_changes(kind, folder, seed, times):
    rng = random.Random(f"{kind} {seed}")
    result, source, told = run(kind, folder)
    reading = {key: told[key] for key in ("header",) if key in told}
    for suffix in ("csv", "tsv", "csv.gz", "sol", "json", "xlsx"):
        try:
            result.write(path := folder / f"a.{suffix}")
        except InputError:
            assert suffix == "sol"
            continue
        content, separator = path.read_bytes(), {"tsv": "\t", "sol": " "}.get(suffix, ";" if "german" in kind else ",")
        honest = {alone: first_line(result, None if alone else source, path, **reading) for alone in (False, True)}
        assert all(line.startswith("verified") for line in honest.values())
        for k in range(times):
            path.write_bytes(content)
            tamper = {"json": tamper_with_json, "xlsx": tamper_with_workbook}.get(suffix)
            if not (tamper(path, rng) if tamper else tamper_with_text(path, rng, separator)):
                continue
            alone = bool(k % 2)
            line = first_line(result, None if alone else source, path, **reading)
            assert line.startswith("rejected") or ("may not show" in line and line != honest[alone]), (suffix, k)
            if line.startswith("verified"):
                strictly = first_line(result, None if alone else source, path, strict=True, **told)
                assert "rule answer.same" in strictly, (suffix, k)


@pytest.mark.parametrize("kind", KINDS)
def test_a_change_is_rejected_or_named_or_shows_nothing(tmp_path, kind):
    try_changes(kind, tmp_path, seed=0, times=8)
