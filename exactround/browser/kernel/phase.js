// The record `phase`, which fixes the polytope Q of one walk (certificate.md, "Walks").

const boundsShape = orNull(narrowed(listOf(orNull(rational), 2), "bounded on a side", ([low, high]) => low || high));

/**
 * Check the record. The walk starts at the local point z, where the rows have these `values`; `rows` and `c` have only
 * their entries on the active variables. Return T, a test for local points of Q, and the hypotheses that fail.
 */
function readPhase(record, run, { active, z, values, rows, c }) {
  const { options, system } = run;
  const [n, paper] = [BigInt(active.length), options.profile === "paper"];
  const phase = objectOf({
    active: setBelow(system.n),
    n: count,
    gamma: rational,
    steps: orNull(count),
    classes: boolean,
    width: !paper && positive,
    lambdas: paper && listOf(orNull(notNegative), rows.length),
    bounds: listOf(boundsShape, rows.length),
    hypotheses: objectOf({
      n_above_k0: boolean,
      few_rows: boolean,
      lambda_sum: orNull(boolean),
      paper_constants: boolean,
    }),
  })(record, "phase");
  need(`${phase.active}` === `${active}`, "the active variables are not the fractional ones");

  const gamma = options.gamma ?? ratio(1, paper ? n ** 6n : 8);
  const T = options.steps ?? (paper ? whole(16000).over(gamma.squared()).ceil() : null);
  need(phase.n === n && phase.gamma.equals(gamma) && phase.steps === T, "n, γ or T does not follow from the options");
  const hypotheses = {
    n_above_k0: options.k0.below(whole(n)),
    few_rows: BigInt(rows.length) <= 1n << n,
    lambda_sum: paper ? lambdaSumHolds(phase.lambdas, options.k0, n) : null,
    paper_constants:
      gamma.equals(ratio(1, n ** 6n)) && T === 16000n * n ** 12n && options.k0.equals(whole(192000)) && phase.classes,
  };
  for (const [name, holds] of Object.entries(hypotheses)) {
    need(phase.hypotheses[name] === holds, `the hypothesis ${name} is marked wrongly`);
  }

  const { scales, boxes, classes } = classify(z, n);
  rows.forEach((row, j) => {
    const [bounds, lambda, isHard] = [phase.bounds[j], phase.lambdas?.[j], system.rows[j].hard];
    const wrong = `the walk's bounds on row ${j} are not those that it should have`;
    if (isHard && paper && row.length) need(lambda?.isZero(), `the hard row ${j} must have λ = 0`);
    if (!row.length || lambda === null) need(bounds === null, wrong);
    else if (isHard) need(liesWithin(bounds, run.ranges[j]), wrong);
    else if (!paper) need(liesWithin(bounds, widened(run.targets[j], phase.width.times(run.tolerance(j)))), wrong);
    else need(`${bounds}` === `${widened([values[j], values[j]], beta(row, scales, lambda, n))}`, wrong);
  });

  function inQ(point) {
    const move = point.map((value, k) => value.minus(z[k]));
    return (
      point.every((value, k) => inside(value, boxes[k])) &&
      rows.every((row, j) => !phase.bounds[j] || inside(values[j].plus(dot(row, move)), phase.bounds[j])) &&
      (!phase.classes || classes.every((members) => sumOver(members, move).isZero())) &&
      dot(c, move).isZero()
    );
  }
  need(inQ(z), "the walk starts outside its polytope Q");
  return { T, inQ, failing: Object.keys(hypotheses).filter((name) => hypotheses[name] === false) };
}

/** Whether the bounds lie within the interval; so a side may be null only where the interval's is. */
const liesWithin = (bounds, interval) =>
  bounds !== null && bounds.every((side, k) => (side ? inside(side, interval) : !interval[k]));

/** Each variable's scale s and its interval in Q, and the members of each class. */
function classify(z, n) {
  const ell = Math.max(1, 3 * bits(n - 1n));
  const [scales, boxes, classes] = [[], [], new Map()];
  z.forEach((value, i) => {
    const isLow = value.atMost(HALF);
    const k = Math.min(ell, ONE.over(isLow ? value : ONE.minus(value)).floorLg());
    const reach = least([whole(40).times(twoTo(-k)), ONE]);
    const name = `${isLow ? "U" : "V"}${k}`;
    scales.push(twoTo(-k));
    boxes.push(isLow ? [ZERO, reach] : [ONE.minus(reach), ONE]);
    if (!classes.has(name)) classes.set(name, []);
    classes.get(name).push(i);
  });
  return { scales, boxes, classes: [...classes.values()] };
}

function beta(row, scales, lambda, n) {
  const A = sum(row.map(([, a]) => a.squared()));
  const W = sum(row.map(([i, a]) => a.times(scales[i]).squared()));
  const capped = least([lambda.times(HALF), whole(n - 1n)]);
  const needed = whole(64n * n ** 6n).over(A);
  let e = Math.max(0, needed.floorLg() >> 1);
  while (twoTo(2 * e).below(needed)) e++;
  const rootTimesG = (square) => isqrt(square.times(twoTo(2 * e)).floor());
  return whole(rootTimesG(capped.squared().times(W)) + rootTimesG(A.over(whole(n ** 6n)))).over(twoTo(e));
}

/** Whether Σ exp(−λ²/K₀) < n/16. The sum is enclosed, ever more finely, until the answer is clear. */
function lambdaSumHolds(lambdas, k0, n) {
  const exponents = lambdas.filter((lambda) => lambda).map((lambda) => lambda.squared().over(k0));
  for (let precision = 64n; precision <= 4096n; precision *= 2n) {
    const enclosures = exponents.map((t) => enclosedDecay(t, precision));
    const [low, high] = [0, 1].map((side) => enclosures.reduce((total, each) => total + each[side], 0n));
    if (16n * high < n << precision) return true;
    if (16n * low >= n << precision) return false;
  }
  throw new CannotJudge("a walk's sum over λ is too near its threshold for this page's 4,096 bits");
}

/** Integers below and above 2ᵖ·exp(−t), for t ≥ 0, from the series of exp(t). */
function enclosedDecay(t, p) {
  const one = 1n << p;
  if (t.isZero()) return [one, one];
  if (whole(p).below(t)) return [0n, 1n];
  let [low, high, lowTerm, highTerm] = [one, one, one, one];
  for (let k = 1n; k <= 2n * t.ceil() || highTerm > 1n; k++) {
    lowTerm = (lowTerm * t.num) / (t.den * k);
    highTerm = (highTerm * t.num) / (t.den * k) + 1n;
    [low, high] = [low + lowTerm, high + highTerm];
  }
  // Past k = 2t each term is under half the last, so all the rest add up to less than the last.
  return [(one * one) / (high + highTerm), (one * one) / low + 1n];
}
