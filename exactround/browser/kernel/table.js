// The override `table`, and the form that its flags give to the instance (tables.md, "In the certificate").

const TABLE_2 = ["probability", "size", "weight", "id", "quota", "balance", "cells", "multiple", "sheet", "digest"];
const TABLE_3 = ["all_lines", "other"];
const tableNeeds3 = (table = {}) => TABLE_3.some((key) => key in table) || Array.isArray(table.id);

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

function tableShape(value, place) {
  const [cells, size] = [value?.cells !== undefined, value?.size !== undefined];
  return objectOf({
    probability: !cells && !size && heading,
    "size?": !cells && count,
    "weight?": size && heading,
    "id?": cells ? headings : heading,
    "quota?": !cells && headings,
    "balance?": !cells && headings,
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

/** `run` is absent where the instance is said to be infeasible, which no table is. */
function requireTable({ instance, overrides: { table } }, run) {
  if (!table) return;
  const hasOwnY = run?.origin === "instance" && !run.repairedBy;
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
  constructor({ system, valuesAtY }) {
    this.variables = system.variables;
    this.next = 0;
    this.all = system.rows.map((row, j) => ({
      ...row,
      name: row.name ?? "",
      members: row.a.every(([, a]) => a.equals(ONE)) ? row.a.map(([i]) => i).sort((i, k) => i - k) : [-1],
      isQuota: row.hard && isAround(row.limits, valuesAtY[j]),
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

  /** Whether these rows are named as the values of the column, and count each unit once. */
  countValues(rows, column) {
    const units = rows.flatMap(({ members }) => (members.length ? members : -1)).sort((i, k) => i - k);
    return sameItems(units, this.variables) && rows.every(({ name }) => name.startsWith(`${column}=`));
  }
}

function requireUnits(table, rows, { system, y, instance: { names } }) {
  needOfTable(system.isBinary, "a unit has other bounds than 0 and 1");
  const isNumbered = names.every((name, i) => name === `${i + 1}`);
  needOfTable(table.id || isNumbered, "with no --id, the units are numbered from 1");
  needOfTable(new Set(names).size === system.n, "two units have one id");
  if (table.size !== undefined) {
    needOfTable(sum(y).equals(whole(table.size)), "the chances do not add up to --size");
    const areEqual = y.every((chance) => chance.equals(y[0]));
    needOfTable(table.weight || areEqual, "with --size and no --weight, the chances are equal");
  }
  needOfTable(rows.takeTotal("number chosen"), "the first row is not the number chosen");
  const quotas = new Set(table.quota);
  for (const column of quotas) {
    const taken = rows.take(column);
    const areQuotas = rows.countValues(taken, column) && taken.every((row) => row.isQuota);
    needOfTable(areQuotas, "the rows are not those of --quota");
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
}
