"""Options that change the instance. Each is noted for the header, so that `check --instance` can repeat it."""

from collections.abc import Iterable
from dataclasses import replace
from numbers import Integral

from ..arithmetic.numbers import rational
from ..arithmetic.vectors import ONE
from ..errors import InputError
from ..formats import load_vector
from ..formats.text.values import shown, suggestion
from ..matroids import Graphic
from ..model.instance import Instance, Label, Row
from .job import Job


def with_y(job: Job, instance: Instance, y: object) -> Instance:
    if y is None:
        return instance
    job.overrides["y"] = True
    return replace(instance, y=load_vector(y, instance.n, names=instance.labels(), **job.reading))


def with_degree(job: Job, instance: Instance, degree: object) -> Instance:
    """One more row for each vertex, in order of first appearance: at most `degree` of its edges."""
    if degree is None:
        return instance
    if not isinstance(instance.matroid, Graphic):
        raise InputError("degree: the matroid is not a graph; give its degree constraints as rows with a max")
    bound = job.overrides["degree"] = rational(degree, "degree")
    incident: dict[Label, list[int]] = {}
    for i, ends in enumerate(instance.matroid.edges):
        for vertex in ends:
            incident.setdefault(vertex, []).append(i)
    rows = [Row(dict.fromkeys(edges, ONE), max=bound, name=str(vertex)) for vertex, edges in incident.items()]
    return replace(instance, rows=[*instance.rows, *rows])


def with_hard(job: Job, instance: Instance, hard: object) -> Instance:
    """`hard` is "all", or names in a list or between commas. Each is a row's name or group, or else a row's number."""
    if hard is None or hard is False:
        return instance
    if hard is True or (isinstance(hard, str) and hard == "all"):
        job.overrides["hard"] = "all"
        return replace(instance, rows=[replace(row, hard=True) for row in instance.rows])
    named: dict[str, list[int]] = {}
    for j, row in enumerate(instance.rows):
        for name in filter(None, (row.name, row.group)):
            named.setdefault(name, []).append(j)
    job.overrides["hard"] = names = _names(hard, named)
    rows = list(instance.rows)
    numbered = {str(j): [j] for j in range(len(rows))}
    for name in names:
        if name not in named and name not in numbered:
            hint = suggestion(name, named) if named else f"the rows have only their numbers, from 0 to {len(rows) - 1}"
            raise InputError(f"hard: no row or group is called {shown(name)}; {hint if rows else 'there are no rows'}")
        for j in named.get(name) or numbered[name]:
            rows[j] = replace(rows[j], hard=True)
    return replace(instance, rows=rows)


def _names(hard: object, known: dict[str, list[int]]) -> list[str]:
    if isinstance(hard, str):
        return [hard] if hard in known else [part if part in known else part.strip() for part in hard.split(",")]
    names = list(hard) if isinstance(hard, Iterable) else [hard]
    if not all(isinstance(name, str | Integral) and not isinstance(name, bool) for name in names):
        raise InputError(f'hard: expected "all", or a list of names or numbers of rows, found {shown(hard)}')
    return list(map(str, names))
