"""The records of `budget` and `route`."""

from collections.abc import Iterator

from ..model.fields import present
from ..problems.budget.search import Refutation
from ..problems.routing.flow import Flow, Prices
from .records import Record, farkas_record


def refutation_records(refutation: Refutation) -> Iterator[Record]:
    for step in refutation:
        yield {"type": "guess", "element": step} if isinstance(step, int) else farkas_record(step.ray)


def prices_record(prices: Prices) -> Record:
    return {"type": "prices"} | vars(prices)


def paths_record(flow: Flow) -> Record:
    paths = [
        {"pair": path.pair, "nodes": path.nodes, "edges": path.edges, "value": value}
        for path, value in zip(flow.paths, flow.values)
    ]
    return present(type="paths", paths=paths, congestion=flow.congestion, prices=flow.prices and vars(flow.prices))
