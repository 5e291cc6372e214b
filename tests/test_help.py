"""`help()` is enough: each public name of `exactround` and `exactround.walk` explains itself, with an example."""

import doctest
import inspect
import pydoc
import re
import subprocess
import sys

import pytest

import exactround

PUBLIC = {
    f"{module.__name__}.{name}": value
    for module in (exactround, exactround.walk)
    for name in module.__all__
    if inspect.isfunction(value := getattr(module, name)) or inspect.isclass(value)
}
HALVES = {
    "y": ["1/2"] * 4,
    "cost": [1, 2, 3, 4],
    "rows": [{"a": [1, 1, 0, 0]}],
    "matroid": {"kind": "uniform", "rank": 2},
}


def section(value, *titles):
    """The text under the first of these headings in the object's own docstring."""
    doc = inspect.cleandoc(value.__doc__ or "")
    found = re.search(rf"^(?:{'|'.join(titles)})\n-+\n(.+?)(?=\n\n\w+\n-+\n|\Z)", doc, re.MULTILINE | re.DOTALL)
    return found[1] if found else ""


def parameters(value):
    if inspect.isclass(value) and issubclass(value, BaseException):
        return []
    return [name for name in inspect.signature(value).parameters if not name.startswith("_")]


@pytest.mark.parametrize("name", PUBLIC)
def test_each_parameter_and_the_result_are_described(name):
    value = PUBLIC[name]
    entries = re.findall(r"^(\S.*)\n    \S", section(value, "Parameters", "Attributes"), re.MULTILINE)
    assert sorted(re.findall(r"\w+", " ".join(entries))) == sorted(parameters(value))
    assert inspect.isclass(value) or section(value, "Returns", "Yields")


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isclass(PUBLIC[name])])
def test_each_method_has_a_docstring(name):
    members = {key: member for key, member in vars(PUBLIC[name]).items() if not key.startswith("_")}
    kinds = property | classmethod | staticmethod | type(section) | type(exactround.Draws.frequencies)
    assert [key for key, member in members.items() if isinstance(member, kinds) and not member.__doc__] == []


@pytest.mark.parametrize("name", PUBLIC)
def test_the_examples_run_as_they_stand(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert ">>> " in section(PUBLIC[name], "Examples")
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    tests = doctest.DocTestFinder().find(PUBLIC[name], name, globs={})
    assert any(example.want for test in tests for example in test.examples)
    assert sum(runner.run(test).failed for test in tests) == 0


def test_help_shows_the_keywords():
    assert "seed=0" in pydoc.plain(pydoc.render_doc(exactround.round))
    assert "quota" in parameters(exactround.draw) and "quota" not in parameters(exactround.basis)


@pytest.mark.parametrize(
    ("name", "source", "given"),
    [
        *((name, [HALVES], {}) for name in ("relax", "partial", "round", "basis")),
        ("budget", [HALVES], {"budgets": [1]}),
        ("route", [{"edges": [["a", "b"]], "pairs": [["a", "b"]], "max_length": 1}], {}),
        ("draw", [HALVES], {"seed": 1}),
        ("certify", [HALVES, [1, 0, 1, 0]], {}),
        ("demo", [], {}),
    ],
)
def test_the_defaults_in_a_signature_are_the_true_ones(name, source, given):
    function = getattr(exactround, name)
    call = inspect.signature(function).bind(*source, **given)
    call.apply_defaults()
    plain, spelt_out = function(*source, **given), function(*call.args, **call.kwargs)
    assert plain.certificate.read_bytes() == spelt_out.certificate.read_bytes()


def test_the_walk_is_an_attribute_that_loads_on_first_use():
    program = "import sys, exactround; assert 'gmpy2' not in sys.modules; exactround.walk.paper; exactround.round"
    subprocess.run([sys.executable, "-c", program], check=True)
