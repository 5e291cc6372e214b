// The records of `round` between `start` and `result` (certificate.md, "Walks" and "A given solution").

const TRACE_RECORDS = ["basis", "step", "snap", "leap"];

/** A function that restricts these rows to some variables, and numbers those from 0. */
function restrictor(rows, n) {
  const columns = Array.from({ length: n }, () => []);
  rows.forEach((row, j) => row.forEach(([i, a]) => columns[i].push([j, a])));
  return (variables) => {
    const restricted = rows.map(() => []);
    variables.forEach((i, k) => columns[i].forEach(([j, a]) => restricted[j].push([k, a])));
    return restricted;
  };
}

/** The current point x, and the view of it that a walk has: z, the rows and c on its active variables alone. */
class Place {
  constructor(run) {
    this.system = run.system;
    this.restrict = restrictor([run.system.c, ...run.system.rows.map((row) => row.a)], run.system.n);
    this.standAt(run.y, run.valuesAtY);
  }

  standAt(x, values) {
    [this.x, this.values, this.active] = [x, values, this.system.active(x)];
    [this.c, ...this.rows] = this.restrict(this.active);
    this.z = this.active.map((i) => x[i].fraction());
  }

  /** Check that the local point is in the unit cube and the polytope, at the same cost; go there if it is `kept`. */
  visit(point, kept) {
    const move = point.map((value, k) => value.minus(this.z[k]));
    const x = [...this.x];
    this.active.forEach((i, k) => (x[i] = x[i].plus(move[k])));
    need(
      point.every((value) => inside(value, [ZERO, ONE])),
      "the point is outside the unit cube",
    );
    need(dot(this.c, move).isZero(), "the cost has changed");
    this.system.requireInPolytope(x, "the point");
    if (kept)
      this.standAt(
        x,
        this.rows.map((row, j) => this.values[j].plus(dot(row, move))),
      );
  }
}

/** Follow a run to its final point. The records of a trace are passed over, unchecked. */
async function readRounding(records, run, progress) {
  const { options, system } = run;
  const place = new Place(run);
  const tally = { steps: 0n, walks: 0, kept: 0, byFlight: 0, failing: new Set() };
  async function takeMove(type) {
    const record = await records.take(type);
    need(place.active.length, "no variable is left to move");
    return record;
  }
  const takePoint = async (type) => objectOf({ x: vector(place.active.length) })(await takeMove(type), type).x;

  if (options.flight) {
    place.visit(await takePoint("flight"), true);
    tally.byFlight = run.active.length - place.active.length;
  }
  while (["regrid", "phase"].includes(await records.next())) {
    progress(`Checking walk ${tally.walks + 1}`);
    if ((await records.next()) === "regrid") {
      const point = await takePoint("regrid");
      need(distance(point, place.z).atMost(ratio(1, BigInt(point.length) ** 7n)), "the regrid moves too far");
      place.visit(point, true);
    }
    const { T, inQ, failing } = readPhase(await takeMove("phase"), run, place);
    while (options.trace && TRACE_RECORDS.includes(await records.next())) await records.take(await records.next());
    const end = objectOf({ x: vector(place.z.length), steps: count, kept: boolean })(await records.take("end"), "end");
    need(inQ(end.x), "the walk ends outside its polytope Q");
    need(T === null || end.steps <= T, "the walk has more than T steps");
    need(end.steps > 0n || samePoint(end.x, place.z), "the walk has moved with no step");
    place.visit(end.x, end.kept);
    tally.steps += end.steps;
    tally.walks++;
    for (const name of failing) tally.failing.add(name);
    if (end.kept) tally.kept++;
  }

  const takeWhole = async (type) => objectOf({ x: vector(system.n) })(await records.take(type), type).x;
  const finished = await takeWhole("finish");
  run.requireRounding(finished, place.x);
  need(dot(system.c, finished).atMost(dot(system.c, place.x)), "the finish makes the cost worse");
  const x = options.polish ? checkedPolish(await takeWhole("polish"), finished, run) : finished;
  const byPolish = x.filter((value, i) => !value.equals(finished[i])).length;
  return { x, ...tally, isTraced: options.trace && tally.walks > 0, byFinish: place.active.length, byPolish };
}

function checkedPolish(x, finished, run) {
  const { system, y } = run;
  run.requireRounding(
    x,
    y.map((value, i) => (system.isZeroOne(i) ? HALF : value)),
  );
  need(dot(system.c, x).atMost(dot(system.c, finished)), "the polish makes the cost worse");
  const worst = (point) =>
    largest(
      run.deviations(system.values(point)).map((d, j) => (system.rows[j].hard ? ZERO : d.over(run.tolerance(j)))),
    );
  need(worst(x).atMost(worst(finished)), "the polish makes the largest deviation worse");
  return x;
}

/** Settle a given solution, and find its faults. */
function readSolution(record, run) {
  const { system, options, y } = run;
  const isSample = run.problem === "draw";
  const inBounds = system.inBounds(vector(system.n)(record.x, "solution.x"));
  const { given, x, violated } = objectOf({
    given: vector(system.n),
    x: vector(system.n),
    "violated?": inBounds && !system.isBox && setBelow(system.n),
  })(record, "solution");
  const settled = given.map((value, i) => {
    const home = isSample ? [y[i], y[i]] : system.bounds[i];
    const near = system.continuous.has(i) ? clamped(value, home) : whole(value.nearest());
    return near.minus(value).abs().atMost(options.within) ? near : value;
  });
  need(samePoint(x, settled), "the numbers that are judged are not the given ones, settled");
  if (violated) need(whole(system.greedy(violated).length).below(sumOver(violated, x)), "the set is not violated");
  else need(!inBounds || system.inMatroid(x), "x has more of a set than the matroid allows");
  const strays = (value, i) => (system.continuous.has(i) ? !value.equals(y[i]) : ONE.atMost(value.minus(y[i]).abs()));
  const faults = {
    bounds: !inBounds,
    fractional: system.active(x).length > 0,
    rounding: isSample && x.some(strays),
    matroid: Boolean(violated),
    base: !system.onBase(x),
    hard: run.brokenHardRows(system.values(x)).length > 0,
  };
  return { x, faults: Object.keys(faults).filter((name) => faults[name]), moved: distance(given, x) };
}
