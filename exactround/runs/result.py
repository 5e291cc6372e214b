"""What a run returns."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Literal

from gmpy2 import mpq

from ..certificate import plain, read_records, write_records
from ..model.instance import Instance, Label
from ..model.network import Network


@dataclass(frozen=True, kw_only=True)
class Route:
    """A path of the pair with this index, by its vertices and its edges' indices, used `count` times."""

    pair: int
    nodes: list[Label]
    edges: list[int]
    count: int


@dataclass(frozen=True, kw_only=True)
class Result:
    """The certificate's last record, with exact numbers. A field that does not apply is None.

    docs/certificate.md defines each field. `problem`, `instance`, `options` and the fractional point `y` say what was
    solved, and how.
    """

    status: Literal["ok", "infeasible", "invalid"]
    x: list[mpq] | None = None
    max_deviation: mpq | None = None
    cost: mpq | None = None
    start_cost: mpq | None = None
    lp_value: mpq | None = None
    steps: int | None = None
    constant: mpq | None = None
    integral: int | None = None
    stalled: bool | None = None
    chosen: list[int] | None = None
    edges: list[tuple[Label, Label]] | None = None
    paths: list[Route] | None = None
    unreachable: list[int] | None = None
    faults: list[str] | None = None
    moved: mpq | None = None
    values: list[mpq] | None = field(default=None, repr=False)
    deviations: list[mpq] | None = field(default=None, repr=False)
    bounds: list[mpq] | None = field(default=None, repr=False)
    violated: list[int] | None = None
    seed: str | None = None
    fingerprint: str | None = None
    certificate: Path
    problem: str = field(repr=False)
    instance: Instance | Network = field(repr=False)
    options: dict[str, Any] = field(repr=False)
    y: list[mpq] | None = field(default=None, repr=False)
    _terms: Sequence[Sequence[mpq]] = field(default=(), repr=False)

    def to_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return result_fields(vars(self)) | {"certificate": str(self.certificate)}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a copy of the certificate, compressed if the name ends in .gz."""
        write_records(Path(path), read_records(self.certificate))


_CONTEXT = ("certificate", "problem", "instance", "options", "y", "_terms")


def result_fields(claims: dict[str, Any]) -> dict[str, Any]:
    """The claims that apply as JSON data, in the order of Result's fields."""
    ordered = {
        f.name: claims[f.name] for f in fields(Result) if claims.get(f.name) is not None and f.name not in _CONTEXT
    }
    if "paths" in ordered:
        ordered["paths"] = [vars(route) for route in ordered["paths"]]
    return plain(ordered)
