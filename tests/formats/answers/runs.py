"""A run of each kind, for the tests that write its answer and then tamper with it."""

import csv
import io
import subprocess
import zipfile
from pathlib import Path

import openpyxl

import exactround

from .test_listings import RUNS as LISTINGS

RELEASED = Path(__file__).parents[2] / "released" / "answers-1"
BUSY = Path(__file__).parent / "cases" / "busy.xlsx"
"""PEOPLE as a table with a formula, a comment, a link, rules and hidden columns; and a sheet with drawings."""
UNITS = {"id": "id", "probability": "p", "seed": "s"}
PEOPLE = "id,name,p\nT1,Ada,0.5\nT2,Ben,0.25\nT3,Cy,0.75\nT4,Di,0.5\n"
TABLES = {
    "units": (PEOPLE, UNITS),
    "titled units": ("Staff\n\n" + PEOPLE + "Total,,2\n\nSource: us\n", UNITS),
    "german units": (PEOPLE.replace(",", ";").replace(".", ",").replace("Ben", "=B1"), UNITS),
    "bare list": ("Ann\nBo\nCy\nDi\n", {"size": 2, "header": False, "seed": "s"}),
    "cells": (
        "Region,A,B,Total\nN,1.5,2.25,3.75\nS,3,10.5,13.5\nTotal,4.5,12.75,17.25\n",
        {"cells": True, "seed": "s"},
    ),
    "money": (",A,B\nN,$1.10,$2.25\nS,$3.30,$10.50\n", {"cells": True, "multiple": "1/8", "seed": "s"}),
    "bare cells": ("1.2,2.1\n3.3,4.1\n4.2,6.4\n", {"cells": True, "seed": "s"}),
}
KINDS = [*TABLES, "workbook", *LISTINGS]


def run(kind, folder):
    """The result, its input, and all that `check --strict` needs to be told."""
    if kind in LISTINGS:
        problem, source, options = LISTINGS[kind]
        return getattr(exactround, problem)(source, **options), source, options
    if kind == "workbook":
        source, options = BUSY, UNITS | {"sheet": "People"}
    else:
        (source := folder / "input.csv").write_text(TABLES[kind][0])
        options = TABLES[kind][1]
    return exactround.draw(source, **options), source, options


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def save_parts(path, parts):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def edit_part(path, part, old, new):
    parts = parts_of(path)
    assert old in parts[part]
    save_parts(path, parts | {part: parts[part].replace(old, new, 1)})


def edit_book(path, change):
    book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()))
    change(book.worksheets[0])
    book.save(path)


def shown_by_libreoffice(paths, folder):
    """For each file, the rows of its first sheet as they are displayed."""
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to"]
    as_shown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true"
    subprocess.run(
        [*command, as_shown, "--outdir", folder / "shown", *paths], check=True, capture_output=True, timeout=300
    )
    return [list(csv.reader((folder / "shown" / f"{path.stem}.csv").read_text("utf-8").splitlines())) for path in paths]
