// The starting point, and what it fixes: each row's target and range (certificate.md, "The starting point").

/** Check the record `start`, and return the run that begins there. */
function readStart(record, header, system) {
  const { instance } = header;
  const isBare = !instance.cost && system.isBox && system.isBinary && !system.rows.some((row) => row.isBounded);
  const origin = instance.y ? "instance" : isBare ? "half" : "lp";
  const { y, duals, moved } = objectOf({
    y: vector(system.n),
    duals: origin === "lp" && vector(system.rows.length),
    "moved?": origin === "instance" && positive,
  })(record, "start");

  system.requireInPolytope(y, "y");
  const run = new Run(header, system, y, origin, moved);
  need(system.meetsRows(run.valuesAtY), "y is outside a row's min or max");
  if (moved) {
    need(distance(y, instance.y).equals(moved), "y was not moved by the distance that is claimed");
    const wasFeasible = system.inPolytope(instance.y) && system.meetsRows(system.values(instance.y));
    need(!wasFeasible, "the instance's y was moved, though it needed no repair");
  } else if (origin === "instance") {
    need(samePoint(y, instance.y), "y is not the instance's");
  } else if (origin === "half") {
    need(
      y.every((value) => value.equals(HALF)),
      "y must be 1/2 everywhere",
    );
  } else {
    need(system.bound(system.c, duals).equals(dot(system.c, y)), "the duals do not show that y solves the LP");
  }
  return run;
}

class Run {
  constructor(header, system, y, origin, repairedBy) {
    const { instance, problem, options } = header;
    Object.assign(this, { instance, problem, options, system, y, origin, repairedBy });
    this.valuesAtY = system.values(y);
    this.targets = system.rows.map((row, j) => (row.isBounded ? row.limits : [this.valuesAtY[j], this.valuesAtY[j]]));
    this.ranges = system.rows.map((row, j) => (row.isBounded ? row.limits : neighbours(this.valuesAtY[j])));
    this.active = system.active(y);
    const needsBounds = problem === "round" || options.tolerance === "theorem";
    this.bounds = needsBounds ? theorem7Bounds(system, y) : null;
  }

  deviations(values) {
    return values.map((value, j) => value.minus(clamped(value, this.targets[j])).abs());
  }

  /** Row j's tolerance, under any option but "largest". */
  tolerance(j) {
    return this.system.rows[j].tolerance ?? (this.options.tolerance === "uniform" ? ONE : this.bounds[j]);
  }

  brokenHardRows(values) {
    return indices(values.length).filter((j) => this.system.rows[j].hard && !inside(values[j], this.ranges[j]));
  }

  /** x must round each active variable of `from` to a neighbouring integer, and change no other. */
  requireRounding(x, from) {
    const wrong = x.findIndex((value, i) =>
      this.system.continuous.has(i) ? !value.equals(from[i]) : !isRounding(value, from[i]),
    );
    need(wrong < 0, `variable ${wrong} is not a rounding of its value before`);
    this.system.requireInPolytope(x, "x");
  }
}
