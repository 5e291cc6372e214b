"""Files as R, NumPy, pandas and `draw --repeat` really write them. Each must give the frequencies of its samples."""

import json
import shutil
import subprocess

import numpy as np
import pytest
from gmpy2 import mpq

import exactround
from tests.assessment.samplers import EIGHT, IDS, many, pivotal, write_eight

SAMPLES = many(pivotal, 60).round().astype(int)
POSITIONS = np.array([np.flatnonzero(sample) for sample in SAMPLES])
NAMES = np.array(IDS)[POSITIONS]


def read(samples, source=EIGHT, **options):
    """How often each variable was chosen, and in how many samples."""
    verdict = exactround.assess(source, samples, ours=0, **options)
    assert not verdict.faults, verdict.text()
    return [test.mean * verdict.count for test in verdict._findings.tests.variables], verdict.count


EXPECTED = SAMPLES.sum(axis=0).tolist(), len(SAMPLES)


def save(path, array):
    with path.open("wb") as file:
        np.save(file, array)


def frame(*arguments, **options):
    return pytest.importorskip("pandas").DataFrame(*arguments, **options)


WRITERS = {
    "savetxt": lambda path: np.savetxt(path, SAMPLES),
    "columns": lambda path: np.savetxt(path, SAMPLES.T, "%d", ","),
    "noise": lambda path: np.savetxt(path, SAMPLES + np.random.default_rng(0).normal(0, 1e-12, SAMPLES.shape)),
    "comment": lambda path: np.savetxt(path, SAMPLES, "%d", header="my sampler"),
    "header": lambda path: np.savetxt(path, SAMPLES[:, ::-1], "%d", ",", header=",".join(IDS[::-1]), comments=""),
    "header as a comment": lambda path: np.savetxt(path, SAMPLES[:, ::-1], "%d", ",", header=",".join(IDS[::-1])),
    "the same with spaces": lambda path: np.savetxt(path, SAMPLES[:, ::-1], header="mine\n" + " ".join(IDS[::-1])),
    "positions": lambda path: np.savetxt(path, POSITIONS),
    "ids": lambda path: np.savetxt(path, NAMES, "%s"),
    "npy": lambda path: save(path, SAMPLES.astype(np.float32)),
    "npy of booleans": lambda path: save(path, SAMPLES.T > 0),
    "npy of ids": lambda path: save(path, NAMES),
    "json": lambda path: path.write_text(json.dumps(SAMPLES.tolist())),
    "printed arrays": lambda path: path.write_text("".join(f"{sample}\n" for sample in SAMPLES * 1.0)),
    "printed lists": lambda path: path.write_text("".join(f"{sample}\n" for sample in NAMES.tolist())),
    "windows": lambda path: path.write_bytes("".join(",".join(each) + "\r\n" for each in NAMES).encode("utf-16")),
    "pandas": lambda path: frame(SAMPLES).to_csv(path),
    "pandas without its index": lambda path: frame(SAMPLES).to_csv(path, index=False),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_what_python_writes(writer, tmp_path):
    WRITERS[writer](tmp_path / "samples")
    assert read(tmp_path / "samples") == EXPECTED


def test_values_in_python():
    samples = iter(SAMPLES)
    assert read(lambda: next(samples), count=60) == read(iter([*SAMPLES, *SAMPLES]), count=60) == EXPECTED
    assert read(SAMPLES.T) == read(list(map(set, NAMES.tolist()))) == EXPECTED
    assert read(frame(SAMPLES[:, ::-1], columns=IDS[::-1])) == EXPECTED


def test_an_empty_line_is_a_sample_that_chooses_nothing(tmp_path):
    (path := tmp_path / "samples").write_text("a b\n\nc\na\n\n")
    assert read(path, {"y": ["1/3"] * 3, "names": IDS[:3]}) == ([2, 1, 1], 5)


@pytest.mark.parametrize("flags", [{"id": "id", "probability": "p"}, {"probability": "p"}])
@pytest.mark.parametrize("suffix", ["csv", "json", "xlsx"])
def test_what_draw_writes(suffix, flags, tmp_path):
    source, path = write_eight(tmp_path), tmp_path / f"draws.{suffix}"
    draws = exactround.draw(source, seed="1", repeat=20, jobs=1, solution=path, **flags)
    assert read(path, source, **flags) == ([20 * mpq(share) for share in draws.frequencies], 20)


def test_a_table_of_cells_is_read_in_its_own_unit(tmp_path):
    (source := tmp_path / "cells.csv").write_text("region,men,women\nnorth,12,33\nsouth,28,17\n")
    assert read([[10, 35, 30, 15], [15, 30, 25, 20], [10, 35, 30, 15]], source, cells=True, multiple=5) == (
        [1, 2, 2, 1],
        3,
    )


R_WRITERS = [
    "write.csv(S, f)",
    "write.csv(t(S), f)",
    "write.csv(S, f, row.names = FALSE)",
    "write.csv2(S + 1e-9, f)",
    "write.csv(N[, 8:1] > 0, f)",
    "write.csv(t(N[, 8:1]), f)",
    "write.table(S, f)",
    "write.table(t(S), f, sep = ',')",
    "write.table(S, f, col.names = FALSE)",
    "write.table(S, f, row.names = FALSE, col.names = FALSE)",
    "write.csv(I, f)",
    "write.table(t(I), f)",
    "write.csv(matrix(letters[I], ncol = 3), f)",
    "write.table(matrix(letters[I], ncol = 3), f, row.names = FALSE)",
    "for (k in 1:60) write(S[k, ], f, append = TRUE)",
]


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_what_r_writes(tmp_path):
    np.savetxt(tmp_path / "given", SAMPLES, "%d")
    lines = ["S <- unname(as.matrix(read.table('given'))); N <- S; colnames(N) <- letters[1:8]"]
    lines += ["I <- t(apply(S > 0, 1, which))", *(f"f <- '{k}'; {writer}" for k, writer in enumerate(R_WRITERS))]
    subprocess.run(["Rscript", "-e", "; ".join(lines)], cwd=tmp_path, check=True)
    assert [writer for k, writer in enumerate(R_WRITERS) if read(tmp_path / str(k)) != EXPECTED] == []


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "no samples"),
        ("a,b,c,d,e,f,g,h,\n1,1,1,0,0,0,0,0,8\n1,1,1,0,0,0,0,0,9\n", "of up to 9 cells"),
        ("1,1,1,0,0,0,0,0\n1,1,,1,0,0,0,0\n", "line 2: a cell is empty"),
        ("a b c\na b z\n", "line 2: 'z' is no number, and no id"),
        ("1 1 1 0 0 0 0 0\n1 1 NA 0 0 0 0 0\n", "line 2: 'NA' is no number"),
        ("1 1 1 0 0 0 0 0\n1 1 1 0 0 0 0\n", "line 2: it has 7 cells, and the instance has 8"),
        ("2 3 4\n5 6 7\n", "--layout .*from-0 .* or --layout .*from-1"),
        ("1 1 1 0 0 0 0 0\n" * 8, "--layout lines .* or --layout columns"),
        ("1 1 1 0 0\n0 0 0 1 1\n1 0 0 0 0\n0\n", "--layout wrapped"),
        ("h,g,f,e,d,c,b,b2\n1,1,1,0,0,0,0,0\n1,1,1,0,0,0,0,0\n", "order of the variables in doubt"),
        ("0 1 2 3 4 5 6 7\n0 1 2\n5 6 7\n", "as a header by pandas does"),
        ('{"x": 1}', "as JSON, expected"),
        ("\x93NUMPY\x01", "cannot be read"),
    ],
)
def test_a_file_that_is_bad_or_in_doubt_is_refused(content, said, tmp_path):
    (path := tmp_path / "samples").write_bytes(content.encode("latin-1"))
    with pytest.raises(exactround.InputError, match=said):
        exactround.assess(EIGHT, path)


def test_the_layout_settles_a_doubt(tmp_path):
    (path := tmp_path / "samples").write_text("2 3 4\n5 6 7\n")
    assert read(path, layout="from-0") == ([0, 0, 1, 1, 1, 1, 1, 1], 2)
    assert read(path, layout="lines,from-1") == ([0, 1, 1, 1, 1, 1, 1, 0], 2)


def test_a_first_line_that_may_be_a_header_is_named(tmp_path):
    (path := tmp_path / "samples").write_text("0,1,2\n5,6,7\n")
    assert "pandas writes a header that is the same" in exactround.assess(EIGHT, path, ours=0).text()
    path.write_text("A,B,C\nf,g,h\n")
    assert "The first line was taken for a header" in exactround.assess(EIGHT, path, ours=0).text()


def test_a_list_that_names_a_unit_twice_is_impossible(tmp_path):
    (path := tmp_path / "samples").write_text("# with replacement\na b c\nh h g\n")
    assert exactround.assess(EIGHT, path).text().startswith("FAULT: Sample 2 (line 3) of 2 is impossible: variable 7")
