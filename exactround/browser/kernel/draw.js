// The replay of a draw: the x that the instance and the seed fix (replay.md, "The replay").

/** A soft row as the steps see it: integer entries in the unit u. `value` is its change so far, in that unit. */
function softRow(row, room, toleranceFor) {
  const mu = largest(row.map(([, a]) => a.abs()));
  const D = whole(row.reduce((common, [, a]) => lcm(common, a.den), 1n));
  const u = mu.times(D).below(twoTo(32)) ? ONE.over(D) : twoTo(mu.floorLg() - 31);
  const entries = row.map(([i, a]) => [i, a.over(u).nearest()]).filter(([, entry]) => entry !== 0n);
  return { entries, u, room, t: toleranceFor(mu), value: ZERO, walls: [ZERO, ZERO] };
}

function findSoftRows(run, rows, c) {
  const softRows = [];
  rows.forEach((row, j) => {
    const { hard, tolerance } = run.system.rows[j];
    if (hard || !row.length) return;
    const room = run.targets[j].map((side) => side && side.minus(run.valuesAtY[j]));
    softRows.push(
      softRow(row, room, (mu) => (run.options.tolerance === "largest" ? (tolerance ?? mu) : run.tolerance(j))),
    );
  });
  if (c.length) softRows.push(softRow(c, [ZERO, ZERO], (mu) => mu));
  return softRows;
}

/** By falling size, then by rising key, then by number. */
function inOrder(variables, softRows, seed) {
  const words = stream(seed, "order");
  const ranks = variables.map((variable) => ({ variable, size: -Infinity, key: words.next().value }));
  for (const { entries, u, t } of softRows) {
    const shift = u.over(t).floorLg();
    for (const [i, entry] of entries) ranks[i].size = Math.max(ranks[i].size, bits(entry) + shift);
  }
  const rising = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  return ranks.sort((a, b) => rising(b.size, a.size) || rising(a.key, b.key)).map(({ variable }) => variable);
}

/** The width that follows w in the landing. */
function nextWidth(w, fractional, softRows) {
  const N = softRows.map(() => 0n);
  for (const { column } of fractional) for (const [j, entry] of column) N[j] += entry * entry;
  const isTight = ({ value, walls }) => walls.some((wall) => wall?.equals(value));
  const rho = least(
    softRows.flatMap((row, j) => (N[j] && isTight(row) ? whole(isqrt(N[j])).times(row.u).over(row.t) : [])),
  );
  const wanted = largest([w.times(ratio(17, 16)), rho.over(whole(8))]);
  const grid = twoTo(wanted.floorLg() - 5);
  return whole(wanted.over(grid).ceil()).times(grid);
}

function replay(run, progress) {
  const { system, y, active, options } = run;
  const [c, ...rows] = restrictor([system.c, ...system.rows.map((row) => row.a)], system.n)(active);
  const z = active.map((i) => y[i].fraction());
  const variables = z.map((value) => ({ value, walls: [ZERO, ONE], column: new Map() }));
  const quotas = findQuotas(run, rows, z);
  connect(quotas, variables);
  const softRows = findSoftRows(run, rows, c);
  softRows.forEach(({ entries }, j) => entries.forEach(([i, entry]) => variables[i].column.set(j, entry)));

  const randomBits = bitsOf(stream(options.seed, "coins"));
  let [fractional, w, steps] = [inOrder(variables, softRows, options.seed), ZERO, 0];
  let onTurn = (turn) => progress("Replaying the draw", turn, z.length);
  for (;;) {
    steps += toVertex(fractional, quotas, softRows, randomBits, onTurn);
    fractional = fractional.filter(({ value }) => !value.isInteger());
    if (!fractional.length) break;
    w = nextWidth(w, fractional, softRows);
    for (const row of softRows) row.walls = widened(row.room, w.times(row.t)).map((side) => side && side.over(row.u));
    onTurn = () => progress(`Replaying the draw: ${fractional.length} units are still open`);
  }
  const x = [...y];
  active.forEach((i, k) => (x[i] = whole(y[i].floor()).plus(variables[k].value)));
  return { x, steps };
}
