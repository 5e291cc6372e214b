// The override `table`, and the form that its flags give to the instance (tables.md, "In the certificate").

const TABLE_2 = ["probability", "size", "weight", "id", "quota", "balance", "cells", "multiple", "sheet", "digest"];
const TABLE_3 = ["all_lines", "per", "with_chances", "repaired", "subtotals", "other"];
const tableNeeds3 = (table = {}) => TABLE_3.some((key) => key in table) || (table.cells && (table.id || table.quota));

const heading = narrowed(text, "a column's heading", (name) => name !== "");
const headings = narrowed(listOf(heading), "distinct columns", (all) => all.length && new Set(all).size === all.length);

/** Flags that are shown and not interpreted. None has the name of a key that is. */
function otherFlags(value, place) {
  need(isObject(value) && Object.keys(value).length, `${place} must hold one or more flags`);
  for (const [name, setting] of Object.entries(value)) {
    const isFree = /^[a-z]+(_[a-z]+)*$/.test(name) && ![...TABLE_2, ...TABLE_3].includes(name);
    need(isFree, `each key of ${place} must be a flag that the format does not specify`);
    const shapes = { boolean: oneOf(true), bigint: count, object: headings };
    (shapes[typeof setting] ?? text)(setting, `${place}.${name}`);
  }
  return value;
}

const spansShape = narrowed(listOf(listOf(count, 3)), "one or more subtotals", (all) => all.length);
const subtotalsShape = narrowed(
  objectOf({ "rows?": spansShape, "columns?": spansShape }),
  "an object with “rows” or “columns”",
  ({ rows, columns }) => rows || columns,
);

function tableShape(value, place) {
  const [cells, size] = [value?.cells !== undefined, value?.size !== undefined];
  return objectOf({
    probability: !cells && !size && heading,
    "size?": !cells && (value?.per !== undefined && typeof value.size === "string" ? heading : count),
    "per?": size && heading,
    "weight?": size && heading,
    "id?": cells ? headings : heading,
    "quota?": headings,
    "balance?": !cells && headings,
    "with_chances?": !cells && oneOf(true),
    "repaired?": !cells && !size && oneOf(true),
    "subtotals?": cells && subtotalsShape,
    "cells?": oneOf(true),
    multiple: cells && positive,
    "sheet?": text,
    "all_lines?": oneOf(true),
    "other?": otherFlags,
    digest: narrowed(text, "64 hexadecimal digits", (digest) => /^[0-9a-f]{64}$/.test(digest)),
  })(value, place);
}

const needOfTable = (condition, fault) =>
  need(condition, `no table gives this instance under the certificate's flags: ${fault}`);

const sameItems = (a, b) => a.length === b.length && a.every((item, k) => item === b[k]);
const isAround = (ends, value) => neighbours(value).every((end, k) => ends[k]?.equals(end));

const NOISE = new Rational(1n, 1000000n);
const withoutNoise = (value) => neighbours(value).find((end) => end.minus(value).abs().atMost(NOISE)) ?? value;

/** `run` is absent where the instance is said to be infeasible, which no table is. */
function requireTable({ instance, overrides: { table } }, run) {
  if (!table) return;
  const hasOwnY = run?.origin === "instance" && !run.repairedBy === !table.repaired;
  needOfTable(hasOwnY && instance.names && instance.n > 0, "it lacks names, or a feasible y of its own");
  const { isBox, continuous, inward } = run.system;
  needOfTable(
    isBox && !continuous.size && !inward.length && !instance.cost,
    "it has a matroid, a cost, a continuous variable or a fractional bound",
  );
  const rows = new TableRows(run);
  (table.cells ? requireCells : requireUnits)(table, rows, run);
  needOfTable(rows.next === rows.all.length, `no flag calls for row ${rows.next}`);
}

/** The instance's rows, to be taken in order. `members` is the set that a row counts, or [-1] if it counts none. */
class TableRows {
  constructor({ system, valuesAtY, instance, repairedBy }) {
    const meant = repairedBy ? system.values(instance.y).map(withoutNoise) : valuesAtY;
    this.variables = system.variables;
    this.next = 0;
    this.all = system.rows.map((row, j) => ({
      ...row,
      name: row.name ?? "",
      members: row.a.every(([, a]) => a.equals(ONE)) ? row.a.map(([i]) => i).sort((i, k) => i - k) : [-1],
      isQuota: row.hard && isAround(row.limits, meant[j]),
    }));
  }

  /** The next rows of this group that have a min or max; or else those that have neither. */
  take(group, isBounded = true) {
    const [first, belongs] = [this.next, (row) => row && row.group === group && row.isBounded === isBounded];
    while (belongs(this.all[this.next])) this.next++;
    return this.all.slice(first, this.next);
  }

  takeTotal(name) {
    const [row, ...others] = this.take(undefined);
    return row?.name === name && !others.length && row.isQuota && sameItems(row.members, this.variables);
  }

  /** Whether these rows hold the sum of the cells in each part of the lines and each part of the columns. */
  areSums(rows, down, across, width) {
    const holds = (row, lines, columns) => {
      const cells = lines.positions().flatMap((r) => columns.positions().map((c) => r * width + c));
      return row.name === `${lines.name} / ${columns.name}` && row.isQuota && sameItems(row.members, cells);
    };
    return (
      rows.length === down.length * across.length &&
      rows.every((row, k) => holds(row, down[Math.floor(k / across.length)], across[k % across.length]))
    );
  }

  /** Whether these rows are named as the values of the column, and count each unit once. */
  countValues(rows, column) {
    const units = rows.flatMap(({ members }) => (members.length ? members : -1)).sort((i, k) => i - k);
    return sameItems(units, this.variables) && rows.every(({ name }) => name.startsWith(`${column}=`));
  }
}

function requireUnits(table, rows, { system, instance: { y, names } }) {
  needOfTable(system.isBinary, "a unit has other bounds than 0 and 1");
  const isNumbered = names.every((name, i) => name === `${i + 1}`);
  needOfTable(table.id || isNumbered, "with no --id, the units are numbered from 1");
  needOfTable(new Set(names).size === system.n, "two units have one id");
  if (table.repaired) {
    const outside = y.filter((chance) => !inside(chance, [ZERO, ONE]));
    const isNoise = outside.length && outside.every((chance) => inside(withoutNoise(chance), [ZERO, ONE]));
    needOfTable(isNoise, "the chances were repaired, though none lies just outside [0, 1], or one lies far outside");
  }
  needOfTable(rows.takeTotal("number chosen"), "the first row is not the number chosen");
  const quotas = new Set([table.per ?? [], table.quota ?? []].flat());
  let strata = [system.variables];
  for (const column of quotas) {
    const taken = rows.take(column);
    const areQuotas = rows.countValues(taken, column) && taken.every((row) => row.isQuota);
    needOfTable(areQuotas, `the rows are not those of ${column === table.per ? "--per" : "--quota"}`);
    if (column === table.per) strata = taken.map((row) => row.members);
  }
  for (const units of table.size === undefined ? [] : strata) {
    const size = sumOver(units, y);
    const isMeant = typeof table.size === "string" ? size.isInteger() : size.equals(whole(table.size));
    needOfTable(isMeant, "the chances do not add up to --size");
    const areEqual = units.every((i) => y[i].equals(y[units[0]]));
    needOfTable(table.weight || areEqual, "with --size and no --weight, the chances are equal");
  }
  for (const column of table.balance ?? []) {
    const taken = rows.take(column, false);
    const isOfNumbers = taken.length === 1 && taken[0].name === column;
    const isOfLabels = quotas.has(column) ? !taken.length : rows.countValues(taken, column);
    needOfTable(isOfNumbers || isOfLabels, "the rows are not those of --balance");
  }
}

function requireCells(table, rows, { system, y, instance: { names } }) {
  const [lines, columns] = [rows.take("rows"), rows.take("columns")];
  const [height, width] = [lines.length, columns.length];
  const counts = (row, length, cell) => row.isQuota && sameItems(row.members, indices(length).map(cell));
  needOfTable(
    height * width === system.n &&
      lines.every((row, r) => counts(row, width, (c) => r * width + c)) &&
      columns.every((row, c) => counts(row, height, (r) => r * width + c)) &&
      rows.takeTotal("grand total"),
    "the rows are not the totals of a two-way table",
  );
  needOfTable(
    names.every((name, i) => name === `${lines[Math.floor(i / width)].name} / ${columns[i % width].name}`),
    "a cell is not named by its row and its column",
  );
  needOfTable(
    y.every((value, i) => isAround(system.bounds[i], value)),
    "a cell's bounds are not its two neighbours",
  );
  const [labels, headings] = [lines, columns].map((taken) => taken.map((row) => row.name));
  requireSubtotals(table.subtotals ?? {}, rows, labels, headings);
  for (const column of table.quota ?? []) requireQuotaOfCells(column, rows, height, headings);
}

// A part is some of a table's lines or columns: it has a name, and a function that lists their positions.
const spanOf = (name, first, last) => ({ name, positions: () => indices(last - first + 1).map((k) => first + k) });

function eachAndAll(names) {
  const each = names.map((name, k) => spanOf(name, k, k));
  return names.length > 1 ? [...each, spanOf("total", 0, names.length - 1)] : each;
}

function requireSubtotals(subtotals, rows, labels, headings) {
  const fault = "the rows are not the subtotals that the table is said to have";
  const partsOf = (names, all = []) =>
    all.map(([before, first, last], k) => {
      const isInOrder = k === 0 || all[k - 1][0] <= before;
      needOfTable(isInOrder && first <= last && last < names.length && [first, last + 1n].includes(before), fault);
      return spanOf(`${names[first]} to ${names[last]}`, Number(first), Number(last));
    });
  const [down, across] = [partsOf(labels, subtotals.rows), partsOf(headings, subtotals.columns)];
  const [taken, columns, width] = [rows.take("subtotals"), eachAndAll(headings), headings.length];
  const first = down.length * columns.length;
  needOfTable(rows.areSums(taken.slice(0, first), down, columns, width), fault);
  needOfTable(rows.areSums(taken.slice(first), [...eachAndAll(labels), ...down], across, width), fault);
}

/** The first row of each value shows which lines have it. */
function requireQuotaOfCells(column, rows, height, headings) {
  const [taken, columns, width] = [rows.take(`by ${column}`), eachAndAll(headings), headings.length];
  const values = taken
    .filter((_, k) => k % columns.length === 0)
    .map(({ name, members }) => ({
      name: name.slice(0, -` / ${headings[0]}`.length),
      positions: () => members.map((i) => Math.floor(i / width)),
    }));
  const lines = values.flatMap((value) => value.positions()).sort((r, k) => r - k);
  needOfTable(
    values.every((value) => value.name.startsWith(`${column}=`) && value.positions().length) &&
      sameItems(lines, indices(height)) &&
      rows.areSums(taken, values, columns, width),
    "the rows are not those of --quota",
  );
}
