"""Options that change the instance. Each is noted for the header, so that `check --instance` can repeat it."""

from dataclasses import replace

from ..arithmetic.numbers import rational
from ..arithmetic.vectors import ONE
from ..errors import InputError
from ..formats import load_vector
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
