// The quotas of a draw (replay.md, "1. Quotas"), and the network in which they are flows.

const NOT_INTEGRAL = "the hard rows are not of the integral kind, so there is no draw";

/** Each quota is {set, value, walls}: value = z(set) must stay within the interval `walls`. */
function findQuotas(run, rows, z) {
  const { system, y, active } = run;
  const quotas = [];
  const add = (set, walls) => quotas.push({ set, value: sumOver(set, z), walls });

  rows.forEach((row, j) => {
    if (!system.rows[j].hard) return;
    const v0 = run.valuesAtY[j].minus(dot(row, z));
    const entries = row.map(([, a]) => a);
    const extremes = [entries.filter((a) => a.num < 0n), entries.filter((a) => a.num > 0n)];
    if (extremes.every((taken) => inside(v0.plus(sum(taken)), run.ranges[j]))) return;
    const g = entries[0];
    need(
      entries.every((a) => a.equals(g)),
      NOT_INTEGRAL,
    );
    const sides = run.ranges[j].map((side) => side && side.minus(v0).over(g));
    const [low, high] = g.num > 0n ? sides : sides.reverse();
    add(
      row.map(([k]) => k),
      [low && whole(low.ceil()), high && whole(high.floor())],
    );
  });

  const local = new Map(active.map((i, k) => [i, k]));
  for (const { set, max } of system.sets) {
    const members = set.filter((i) => local.has(i)).map((i) => local.get(i));
    const room = max - BigInt(set.filter((i) => y[i].equals(ONE)).length);
    if (room < members.length) add(members, [null, whole(room)]);
  }
  if (system.base && z.length) add(indices(z.length), [sum(z), sum(z)]);
  need(
    quotas.every((quota) => inside(quota.value, quota.walls)),
    NOT_INTEGRAL,
  );
  return quotas;
}

/** Split the quotas in two, so that those that cross are apart. */
function twoFamilies(quotas, f) {
  const holders = Array.from({ length: f }, () => []);
  quotas.forEach(({ set }, q) => set.forEach((i) => holders[i].push(q)));
  const shared = new Int32Array(quotas.length);

  function crossing(q) {
    const met = [];
    for (const i of quotas[q].set) for (const other of holders[i]) if (shared[other]++ === 0) met.push(other);
    const found = met.filter((other) => shared[other] < Math.min(quotas[q].set.length, quotas[other].set.length));
    for (const other of met) shared[other] = 0;
    return found;
  }

  const family = quotas.map(() => null);
  for (const first of quotas.keys()) {
    if (family[first] !== null) continue;
    family[first] = 0;
    const reached = [first];
    for (const q of reached) {
      for (const other of crossing(q)) {
        need(family[other] !== family[q], NOT_INTEGRAL);
        if (family[other] === null) reached.push(other);
        family[other] = 1 - family[q];
      }
    }
  }
  return [0, 1].map((which) => quotas.filter((_, q) => family[q] === which));
}

/**
 * Make each quota and each variable an arc, by giving it a `tail` and a `head`. Flow runs from the root down the sets
 * of one family, across the variables, and up the sets of the other. A quota's `node` is its arc's outer end.
 */
function connect(quotas, variables) {
  const [down, up] = twoFamilies(quotas, variables.length).map(nested);
  const rootNode = {};
  const nodeOf = (quota) => quota?.node ?? rootNode;
  for (const quota of quotas) quota.node = {};
  for (const [quota, above] of down.parent) Object.assign(quota, { tail: nodeOf(above), head: quota.node });
  for (const [quota, above] of up.parent) Object.assign(quota, { tail: quota.node, head: nodeOf(above) });
  variables.forEach((variable, i) => {
    Object.assign(variable, { tail: nodeOf(down.leastSet.get(i)), head: nodeOf(up.leastSet.get(i)) });
  });
}

// A spanning tree is kept in its nodes: each but the root has a `link`, the arc that leads towards the root.

const across = (arc, node) => (arc.tail === node ? arc.head : arc.tail);

function pathToRoot(node) {
  const path = [];
  for (; node.link; node = across(node.link, node)) path.push(node);
  return path;
}

/** The cycle that an arc closes in the tree: each of its arcs has 1 if it runs the same way round, else −1. */
function cycleOf(arc) {
  const [ahead, behind] = [pathToRoot(arc.head), pathToRoot(arc.tail)];
  while (ahead.length && ahead.at(-1) === behind.at(-1)) {
    ahead.pop();
    behind.pop();
  }
  const cycle = new Map([[arc, 1n]]);
  for (const node of ahead) cycle.set(node.link, node.link.tail === node ? 1n : -1n);
  for (const node of behind) cycle.set(node.link, node.link.head === node ? 1n : -1n);
  return cycle;
}

/** Put an arc into the tree, in place of one on its cycle. The part that is cut off is hung from the new arc. */
function replaceInTree(leaving, arc) {
  let node = pathToRoot(arc.head).some((each) => each.link === leaving) ? arc.head : arc.tail;
  while (arc !== leaving) {
    [node.link, arc] = [arc, node.link];
    node = across(arc, node);
  }
}
