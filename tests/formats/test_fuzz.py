"""Whatever the input, a reader returns something valid or refuses; no other exception escapes."""

import copy
import json
import random
import re
from contextlib import suppress

import pytest

from exactround.errors import InputError, LimitError
from exactround.formats import FORMATS, load, load_solution, load_vector, to_json
from tests.formats.samples import EDGES, JSON, NETWORK, SAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::exactround.errors.InputWarning")

ROUNDS = 400
WORDS = [
    *"\n\n  \t,;\"'#*$%()[]{}<>:/-.e01²٣\xa0\x0c\x85\u2028\0",
    *("", "-1", "0", "1/0", "1e400", "1e99999", "9" * 5000, "nan", "inf", "true", "null", "1,5", "&a;", "\\ud800"),
    *("EOF", "ENDATA", "RHS", "BOUNDS", "'MARKER'", "EXPLICIT", "GEO", "array", "symmetric", "sep=", "cost", "->"),
]
VALUES = [None, True, -1, 0, 1, 3, 0.5, 10**12, 10**5000, "", "a", "²", "1/2", [], [[]], [0, 0], [[0, 1]], {}, {"0": 1}]
SOLUTIONS = [
    *("0\n1\n1\n", "name,value\nb,1\nc,0.5\n", "=obj= 1\nb 1\n", '{"x": {"b": 1}}', '[["Bern", "Basel"]]', EDGES),
    *("Model status\nOptimal\n# Columns 1\nb 1\n# Rows 0\n", "Optimal - objective value 1\n0 b 1 0\n"),
    *("Zürich b 3\nb 3\n", "Zürich -> b -> 3\n", '{"paths": [{"pair": 0, "nodes": ["b", 3], "count": 1}]}'),
]
MATROIDS = [
    {"kind": "minor", "of": {"kind": "dual", "of": {"kind": "uniform", "rank": 1}}, "contract": [0], "delete": [1]},
    {"kind": "linear", "columns": [[1, 0], [0, 1], [1, 1]], "field": 3},
    {"kind": "graphic", "edges": [[0, 1], [1, "a"], [0, 0]]},
    {"kind": "transversal", "sets": [[0, 1], [2]]},
    {"kind": "bases", "bases": [[0], [2]]},
]


def mutant(text, rng):
    for _ in range(rng.randint(1, 3)):
        parts = re.findall(rng.choice([r"[\w.]+|\W", r"[^\n]*\n|[^\n]+"]), text) or [""]
        i, j = rng.randrange(len(parts)), rng.randrange(len(parts))
        match rng.randrange(6):
            case 0:
                del parts[i]
            case 1:
                parts.insert(i, parts[j])
            case 2:
                parts[i], parts[j] = parts[j], parts[i]
            case 3:
                parts.insert(i, rng.choice(WORDS))
            case 4:
                parts[i] = rng.choice(WORDS)
            case 5:
                parts = parts[: max(i, j)]
        text = "".join(parts)
    return text.encode("latin-1", "replace") if rng.random() < 0.03 else text


def mutated_value(value, rng):
    if not isinstance(value, list | dict) or not value or rng.random() < 0.15:
        return rng.choice(VALUES)
    value, key = copy.copy(value), rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    value[key] = mutated_value(value[key], rng)
    return value


def assert_valid_or_refused(source, problem, **options):
    try:
        canonical = to_json(load(source, problem, **options))
    except (InputError, LimitError) as error:
        assert 0 < len(str(error).encode()) < 1000
    else:
        assert to_json(load(json.loads(json.dumps(canonical)), problem)) == canonical


@pytest.mark.parametrize("sample", SAMPLES)
def test_mutated_files(files, sample):
    (text, problem), rng = SAMPLES[sample], random.Random(sample)
    for _ in range(ROUNDS):
        assert_valid_or_refused(
            files.write(mutant(text, rng)),
            rng.choice([problem] * 8 + ["round", "budget", "route"]),
            format=rng.choice(FORMATS) if rng.random() < 0.1 else None,
            decimal=rng.choice([None] * 8 + ["point", "comma"]),
        )


def test_mutated_values():
    rng, instance = random.Random(0), json.loads(JSON)
    seeds = [
        (json.loads(NETWORK), "route"),
        (instance, "round"),
        *(({"n": 3, "matroid": m}, "basis") for m in MATROIDS),
    ]
    for _ in range(5 * ROUNDS):
        value, problem = rng.choice(seeds)
        assert_valid_or_refused(mutated_value(value, rng), problem)


def test_mutated_solutions(files):
    rng, accepted = random.Random(0), 0
    instances = [files.load(JSON), files.load(EDGES, "basis"), files.load(NETWORK, "route")]
    for _ in range(2 * ROUNDS):
        path = files.write(mutant(rng.choice(SOLUTIONS), rng))
        for source in (path, mutated_value(rng.choice([{"x": [0, 1, 1]}, [["b", 3]], [{"nodes": ["b", 3]}]]), rng)):
            with suppress(InputError, LimitError):
                assert len(load_vector(source, 3)) == 3
            for instance in instances:
                with suppress(InputError, LimitError):
                    accepted += bool(load_solution(source, instance))
    assert accepted > ROUNDS // 10
