"""A run's Result, from its certificate."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any, get_args, get_type_hints

from gmpy2 import mpq

from ..arithmetic.vectors import vector
from ..certificate import Record
from ..certificate.rebuilding import flow_of
from ..errors import InputError
from ..formats import load
from ..formats.answers import Origin
from ..matroids import Oracle
from .checked import checked
from .checking import certificate_path
from .job import conflicting_rows
from .result import Result, Route

_RATIONAL_OPTIONS = ("gamma", "k0", "lambda", "epsilon", "within")


def read_result(certificate: str | os.PathLike[str]) -> Result:
    """The Result of an earlier run, for example to go through its `events()`.

    The certificate is checked first, and one that is rejected is an InputError. That does not show which instance it
    is about; `check` does. A certificate does not hold a table's layout, so `write` gives a plain list of values.

    Parameters
    ----------
    certificate
        The path of a certificate, plain or compressed.

    Returns
    -------
    Result
        The fields of the certificate's last record, with its instance, options and y.

    Examples
    --------
    >>> import exactround
    >>> _ = exactround.partial([[1, 1, 0, 0]], lam=1, gamma="1/2", trace=True, output="four.cert.jsonl")
    >>> list(exactround.read_result("four.cert.jsonl").events())[-1]
    PhaseStop(x=[3/8, 1, 5/8, 0], steps=5, kept=True)
    """
    with checked(certificate) as copy:
        records = copy.records()
        header = next(records)
        instance, y, conflict = _instance(header), None, set[int]()
        for record in records:
            conflict.update(conflicting_rows(instance, record))
            if record["type"] == "start" and header["problem"] != "relax":
                y = vector(record["y"])
            elif record["type"] == "paths" and header["options"]["source"] == "walk":
                y = flow_of(record).values
    path = Path(os.path.abspath(certificate_path(certificate)))
    return Result(
        **_claims(record),
        conflict=sorted(conflict) or None,
        certificate=path,
        problem=header["problem"],
        instance=instance,
        options={key: mpq(value) if key in _RATIONAL_OPTIONS else value for key, value in header["options"].items()},
        y=y,
        _origin=Origin(certificate=str(path)),
    )


def _claims(result: Record) -> dict[str, Any]:
    claims = {name: value for name, value in result.items() if name != "type"}
    for name, hint in get_type_hints(Result).items():
        if name in claims and mpq in get_args(hint):
            claims[name] = mpq(claims[name])
        elif name in claims and list[mpq] in get_args(hint):
            claims[name] = vector(claims[name])
    if "edges" in claims:
        claims["edges"] = list(map(tuple, claims["edges"]))
    if "paths" in claims:
        claims["paths"] = [Route(**path) for path in claims["paths"]]
    return claims


def _instance(header: Record) -> Any:
    problem = "round" if header["problem"] == "draw" else header["problem"]
    if "answers" not in header:
        return load(header["instance"], problem)
    in_cube: Any = load(header["instance"] | {"matroid": {"kind": "free"}}, problem)
    return replace(in_cube, matroid=Oracle(in_cube.n, _absent_oracle))


def _absent_oracle(subset: frozenset[int]) -> bool:
    if subset:
        raise InputError("this run's matroid was a Python function, which its certificate does not hold")
    return True
