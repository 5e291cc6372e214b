// Going to a vertex by fair steps (replay.md, "4. To a vertex" and "Replaying it fast").
//
// An item is a variable, a quota or a soft row's change. Each has a rational `value` within the interval `walls`.
// The basis holds the items that may change in order to make way for the next variable. All others are stopped at a
// wall, or have not had their turn.

/** Add factor × source to target. Both are sparse vectors: maps to integers that are not 0. */
function addMultiple(target, factor, source) {
  if (factor === 0n) return target;
  for (const [key, entry] of source) {
    const total = (target.get(key) ?? 0n) + factor * entry;
    if (total === 0n) target.delete(key);
    else target.set(key, total);
  }
  return target;
}

/**
 * The basis is a spanning tree, and one further member for each soft row. A member moves along with its `cycle`; a soft
 * row's change has only itself for that. If the soft rows are pushed by v, a member must move by response·v / det.
 */
class Basis {
  constructor(quotas, softRows) {
    for (const quota of quotas) quota.node.link = quota;
    this.members = softRows.map((item, j) => ({ item, cycle: new Map([[item, 1n]]), response: new Map([[j, 1n]]) }));
    this.det = 1n;
  }

  /** How each item moves when this variable rises by det, and nothing else outside the basis does. */
  direction(variable) {
    const [cycle, push] = [cycleOf(variable), new Map()];
    for (const [arc, sign] of cycle) if (arc.column) addMultiple(push, sign, arc.column);
    const d = addMultiple(new Map(), this.det, cycle);
    for (const member of this.members) {
      let amount = 0n;
      for (const [j, entry] of push) if (member.response.has(j)) amount += entry * member.response.get(j);
      addMultiple(d, amount, member.cycle);
    }
    return d;
  }

  /** Take the variable in and `leaving` out. The division is exact, as in Bareiss's elimination. */
  exchange(variable, leaving, d) {
    const [det, sign] = [abs(d.get(leaving)), d.get(leaving) > 0n ? 1n : -1n];
    const pivotRow = new Map();
    for (const { cycle, response } of this.members) addMultiple(pivotRow, sign * (cycle.get(leaving) ?? 0n), response);
    this.members.push({ item: variable, cycle: cycleOf(variable), response: new Map() });
    for (const { item, response } of this.members) {
      if (det === this.det && !(d.has(item) && pivotRow.size)) continue;
      for (const [j, entry] of response) response.set(j, entry * det);
      addMultiple(response, -(d.get(item) ?? 0n), pivotRow);
      for (const [j, entry] of response) response.set(j, entry / this.det);
    }
    this.det = det;

    // Either `leaving` is a member, or it is in the tree and a member whose cycle passes through it takes its place.
    const [gone, ...rerouted] = this.members.filter(({ cycle }) => cycle.has(leaving));
    this.members.splice(this.members.indexOf(gone), 1);
    if (gone.item !== leaving) replaceInTree(leaving, gone.item);
    for (const member of rerouted) member.cycle = cycleOf(member.item);
  }
}

/**
 * An item's value and walls in integers, which spares a gcd at every step. Over a common denominator L of all values
 * and walls, these are num / det, low and high, where det is the basis's determinant when the item last moved.
 */
class Level {
  constructor({ value, walls }, L) {
    const scaled = (r) => r && metered(r.num * (L / r.den));
    [this.num, this.det, this.low, this.high] = [scaled(value), 1n, scaled(walls[0]), scaled(walls[1])];
  }

  isStopped() {
    return [this.low, this.high].some((wall) => wall !== null && wall * this.det === this.num);
  }

  /** Every value in a basis is a whole number over its determinant. */
  restate(det) {
    if (det !== this.det) [this.num, this.det] = [(this.num * det) / this.det, det];
  }
}

/** The item that first meets a wall along sign × d, after the length gap / rate. */
function furthest(d, sign) {
  let first = null;
  for (const [item, entry] of d) {
    const { num, det, low, high } = item.level;
    const wall = sign * entry > 0n ? high : low;
    if (wall === null) continue;
    const [gap, rate] = [abs(wall * det - num), abs(entry)];
    if (!first || gap * first.rate < first.gap * rate) first = { item, gap, rate, sign };
  }
  return first;
}

/** Take one fair step along ±d, and return an item that it has stopped. */
function fairStep(d, det, randomBits) {
  for (const item of d.keys()) item.level.restate(det);
  const [plus, minus] = [furthest(d, 1n), furthest(d, -1n)];
  const [muPlus, muMinus] = [plus.gap * minus.rate, minus.gap * plus.rate];
  const { item, gap, rate, sign } = toss(randomBits, muMinus, muPlus + muMinus) ? plus : minus;
  for (const [{ level }, entry] of d) [level.num, level.det] = [(level.num * rate + sign * gap * entry) / det, rate];
  return item;
}

/** Move the values to a vertex, and return the number of steps. The variables are fractional, and in the order. */
function toVertex(variables, quotas, softRows, randomBits, onTurn) {
  const items = [...variables, ...quotas, ...softRows];
  let L = 1n;
  for (const { value, walls } of items) for (const r of [value, ...walls]) if (r && L % r.den) L = lcm(L, r.den);
  for (const item of [...quotas, ...softRows]) item.level = new Level(item, L);

  const basis = new Basis(quotas, softRows);
  let steps = 0;
  variables.forEach((variable, turn) => {
    onTurn(turn);
    variable.level = new Level(variable, L);
    const d = basis.direction(variable);
    let leaving = [...d.keys()].find((item) => item.level.isStopped());
    if (!leaving) {
      leaving = fairStep(d, basis.det, randomBits);
      steps++;
    }
    if (leaving !== variable) basis.exchange(variable, leaving, d);
  });
  for (const item of items) item.value = ratio(item.level.num, item.level.det * L);
  return steps;
}
