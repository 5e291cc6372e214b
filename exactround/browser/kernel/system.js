// The instance: its polytope, its rows, and the bound of multipliers (certificate.md, "Shared notions").

/**
 * Nest sets that are laminar, or return null if two of them cross. `parent` gives the set just above each set, and
 * `leastSet` the least set that holds each element; both have nothing where there is none.
 */
function nested(sets) {
  const [parent, leastSet] = [new Map(), new Map()];
  for (const each of [...sets].sort((a, b) => b.set.length - a.set.length)) {
    const above = leastSet.get(each.set[0]);
    if (each.set.some((i) => leastSet.get(i) !== above)) return null;
    parent.set(each, above);
    for (const i of each.set) leastSet.set(i, each);
  }
  return { parent, leastSet };
}

const sumOver = (set, x) => sum(set.map((i) => x[i]));

class System {
  constructor(instance) {
    const { n, matroid } = instance;
    this.n = n;
    this.variables = indices(n);
    this.continuous = new Set(instance.continuous);
    this.readBounds(instance);
    this.rows = instance.rows.map((row) => ({
      ...row,
      a: row.a ?? row.set.map((i) => [i, ONE]),
      limits: [row.min ?? null, row.max ?? null],
      isBounded: Boolean(row.min || row.max),
    }));
    this.rows.forEach((row, j) => need(!row.min || inside(row.min, row.limits), `row ${j} has its min above its max`));
    this.cost = (instance.cost ?? []).map((a, i) => [i, a]).filter(([, a]) => !a.isZero());
    this.c = instance.sense === "max" ? this.cost.map(([i, a]) => [i, a.negated()]) : this.cost;

    this.base = Boolean(instance.base);
    this.isBox = matroid.kind === "free" && !this.base;
    need(this.isBox || this.isBinary, "a matroid or a base needs variables that are 0 or 1");
    this.sets = matroid.kind === "uniform" ? [{ set: this.variables, max: matroid.rank }] : (matroid.sets ?? []);
    this.nesting = nested(this.sets);
    need(this.nesting, "two of the matroid's sets cross");
    const isFlat = [...this.nesting.parent.values()].every((above) => !above);
    need(matroid.kind !== "partition" || isFlat, "the partition's sets are not disjoint");
    this.rank = this.base ? whole(this.greedy(this.variables).length) : null;
  }

  /** An integer variable's bounds are rounded inward; `inward` lists those for which that changes something. */
  readBounds({ lower, upper }) {
    const unit = [ZERO, ONE];
    this.inward = [];
    this.bounds = this.variables.map((i) => {
      if (!lower && !upper) return unit;
      let [low, high] = [lower ? lower[i] : ZERO, upper ? upper[i] : ONE];
      if (!this.continuous.has(i) && [low, high].some((bound) => bound && !bound.isInteger())) {
        this.inward.push(i);
        [low, high] = [low && whole(low.ceil()), high && whole(high.floor())];
      }
      need(!low || !high || low.atMost(high), `variable ${i} has no value within its bounds`);
      return [low, high];
    });
    this.isBinary = this.variables.every((i) => this.isZeroOne(i));
  }

  isZeroOne(i) {
    const [low, high] = this.bounds[i];
    return Boolean(!this.continuous.has(i) && low?.isZero() && high?.equals(ONE));
  }

  /** The integer variables that are fractional at x. */
  active(x) {
    return this.variables.filter((i) => !x[i].isInteger() && !this.continuous.has(i));
  }

  /** Take each of the elements in turn if the matroid has room for it. */
  greedy(elements) {
    const room = new Map(this.sets.map((each) => [each, each.max]));
    return elements.filter((i) => {
      const holders = [];
      for (let each = this.nesting.leastSet.get(i); each; each = this.nesting.parent.get(each)) holders.push(each);
      if (holders.some((each) => room.get(each) === 0n)) return false;
      for (const each of holders) room.set(each, room.get(each) - 1n);
      return true;
    });
  }

  inBounds(x) {
    return x.every((value, i) => inside(value, this.bounds[i]));
  }
  inMatroid(x) {
    return this.sets.every(({ set, max }) => sumOver(set, x).atMost(whole(max)));
  }
  onBase(x) {
    return !this.base || sum(x).equals(this.rank);
  }
  inPolytope(x) {
    return this.inBounds(x) && this.inMatroid(x) && this.onBase(x);
  }
  values(x) {
    return this.rows.map((row) => dot(row.a, x));
  }
  meetsRows(values) {
    return this.rows.every((row, j) => inside(values[j], row.limits));
  }

  requireInPolytope(x, name) {
    need(this.inBounds(x), `${name} is outside the variables' bounds`);
    need(this.inMatroid(x), `${name} has more of a set than the matroid allows`);
    need(this.onBase(x), `${name} does not add up to the matroid's rank`);
  }

  /** bound(c, π): no point of the polytope that meets the rows has c·x below this. */
  bound(c, multipliers) {
    const reduced = Array(this.n).fill(ZERO);
    for (const [i, a] of c) reduced[i] = a;
    let total = ZERO;
    multipliers.forEach((pi, j) => {
      if (pi.isZero()) return;
      const side = this.rows[j].limits[pi.num > 0n ? 0 : 1];
      need(side, `row ${j} lacks the bound that the sign of its multiplier needs`);
      total = total.plus(pi.times(side));
      for (const [i, a] of this.rows[j].a) reduced[i] = reduced[i].minus(pi.times(a));
    });
    if (!this.isBox) {
      const wanted = this.variables.filter((i) => this.base || reduced[i].num < 0n);
      return total.plus(sumOver(this.greedy(wanted.sort((i, k) => reduced[i].compare(reduced[k]))), reduced));
    }
    reduced.forEach((a, i) => {
      if (a.isZero()) return;
      const side = this.bounds[i][a.num > 0n ? 0 : 1];
      need(side, `the multipliers prove nothing, since variable ${i} is unbounded`);
      total = total.plus(a.times(side));
    });
    return total;
  }
}
