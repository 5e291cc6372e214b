"""The conformance kit for pytest: the cases as parameters, and an assertion for each command."""

from typing import Any

from .assessment import Assessment, assess
from .conformance import Case, Comparison, compare, judge, load_cases
from .runs.certifying import certify
from .runs.result import Result

__all__ = ["Case", "assert_conforms", "assert_no_fault", "assert_same_steps", "assert_valid", "cases"]


def cases(
    *kinds: str, exact: bool = True, seed: int | None = None, count: int | None = None, version: int | None = None
) -> list[Any]:
    """The cases of these kinds, or of all that `version` has (by default 1), for `pytest.mark.parametrize`.

    With `exact=False`, those that need exact arithmetic are marked as skipped. `seed` and `count` draw new ones.
    """
    import pytest

    skip = pytest.mark.skip(reason="this case needs exact arithmetic")
    return [
        pytest.param(case, id=case.id, marks=[skip] if case.exact and not exact else [])
        for case in load_cases(*kinds, seed=seed, count=count, version=version)
    ]


def assert_conforms(case: Case, output: object) -> None:
    """Fail unless `output`, a dict that may hold floats, Fractions and NumPy arrays, is a right answer to the case."""
    __tracebackhide__ = True
    if (fault := judge(case, output)) is not None:
        raise AssertionError(f"{case.id}: {fault}\nThis case is after: {case.mistake}")


def assert_valid(source: object, solution: object, **options: Any) -> Result:
    """Fail unless `certify`, which takes the same arguments, finds the solution valid. Return its result."""
    __tracebackhide__ = True
    result = certify(source, solution, **options)
    if result.status != "ok":
        reasons = "; ".join(result.reasons) or "the instance is infeasible"
        raise AssertionError(f"not a valid solution of `{result.problem}`: {reasons}")
    return result


def assert_same_steps(certificate: object, trace: object, *, tolerance: object = None) -> Comparison:
    """Fail unless `compare`, which takes the same arguments, finds every step the same. A tie fails too."""
    __tracebackhide__ = True
    if not (comparison := compare(certificate, trace, tolerance=tolerance)):
        raise AssertionError(comparison.text())
    return comparison


def assert_no_fault(source: object, samples: object = None, **options: Any) -> Assessment:
    """Fail if `assess`, which takes the same arguments, finds a fault or is inconclusive."""
    __tracebackhide__ = True
    if not (assessment := assess(source, samples, **options)):
        raise AssertionError(assessment.text())
    return assessment
