"""The protocol of `exactround vectors --run`."""

import json
import sys

from . import draw
from .bits import Stream, fingerprint
from .fair import Profile
from .fair_walks import exact_walk, float_walk
from .promise import promise, walk_levels
from .system import System, number, rank_walls, vector
from .walls import Wall, cube, fair_step


def coin(given):
    stream = Stream(given["seed"], given["stream"])
    return {"coins": [stream.coin(p) for p in vector(given["chances"])]}


def step(given):
    x, n = vector(given["x"]), len(given["x"])
    rows = [Wall(dict(enumerate(vector(r["a"]))), number(r.get("min")), number(r.get("max"))) for r in given["rows"]]
    walls = cube(n) + rows + rank_walls(given["matroid"], [0] * n, range(n))
    stream = Stream(given["seed"], given["stream"])
    return fair_step(walls, x, vector(given["d"]), stream, number(given.get("longest")))


def scaling(given):
    unit, a = draw.scaled(dict(enumerate(vector(given["a"]))))
    return {"unit": unit, "entries": list(a.values())}


def order(given):
    system, options = System(given["instance"]), given["options"]
    places = draw.order_of(draw.soft_rows(system, options["tolerance"]), len(system.active), options["seed"])
    return {"order": [system.active[k] for k in places]}


def profile(given):
    return Profile(System(given["instance"]), number(given["options"].get("lambda")))


def fair_run(given):
    own, seed = profile(given), given["options"]["seed"]
    plan = own.best_plan()
    walls = own.walls(plan["alpha"])
    walk = exact_walk if all(len(wall.a) == 1 for wall in walls) else float_walk
    trace = [own.system.whole(z) for z in walk(own.system.start, walls, plan, seed)]
    return run_output(trace[-1] if trace else own.system.y, trace)


def run_output(x, trace):
    return {"x": x, "steps": len(trace), "trace": trace}


KINDS = {
    "coin": coin,
    "fair-step": step,
    "soft-row": scaling,
    "order": order,
    "fingerprint": lambda given: {"fingerprint": fingerprint(**given)},
    "draw": lambda given: draw.draw(System(given["instance"]), **given["options"]),
    "fair-plan": lambda given: profile(given).best_plan(),
    "fair-run": fair_run,
    "promise": promise,
    "promise-run": lambda given: run_output(*walk_levels(given)),
}

for line in sys.stdin:
    request = json.loads(line)
    kind = request["kind"]
    answer = {"output": KINDS[kind](request["input"])} if kind in KINDS else {"unsupported": True}
    print(json.dumps({"id": request["id"], **answer}, default=str), flush=True)
