// Theorem 7's bound for each row (certificate.md, "Shared notions"). Its logarithms and roots round down.

const lg = (x) => ratio(new Rational(x.num ** 4096n, x.den ** 4096n).floorLg(), 4096);
const root = (x) => ratio(isqrt((x.num << 40n) / x.den), 1n << 20n);

/** The most non-zero entries that these rows have in one column. */
function heaviestColumn(rows) {
  const counts = new Map();
  let most = 0;
  for (const row of rows) {
    for (const [i] of row) {
      counts.set(i, (counts.get(i) ?? 0) + 1);
      most = Math.max(most, counts.get(i));
    }
  }
  return most;
}

function theorem7Bounds(system, y) {
  const rows = system.rows.map((row) => row.a.filter(([i]) => !system.continuous.has(i)));
  const n = whole(Math.max(2, system.n - system.continuous.size));
  const m = whole(Math.max(2, rows.length));
  const lgN = lg(n);
  const L = lg(m).times(lgN);
  const everyRow = root(n.times(lg(whole(2).plus(m.over(n)))));
  const u = y.map((value) => (inside(value, [ZERO, ONE]) ? value : value.fraction()));

  const groups = new Map(system.rows.map((row) => [row.group, []]));
  system.rows.forEach((row, j) => groups.get(row.group).push(rows[j]));
  const delta = heaviestColumn(rows);
  const deltaOf = new Map([...groups].map(([group, members]) => [group, heaviestColumn(members)]));

  return rows.map((row, j) => {
    const sizes = row.map(([i, a]) => [i, a.abs()]);
    const mu = row.length ? largest(sizes.map(([, a]) => a)) : ONE;
    const b = dot(sizes, u).over(mu);
    const D = whole(Math.max(1, Math.min(delta, groups.size * deltaOf.get(system.rows[j].group))));
    return mu.times(least([root(whole(j + 1)), everyRow, root(L.times(b)).plus(L), root(D).times(lgN)]));
  });
}
