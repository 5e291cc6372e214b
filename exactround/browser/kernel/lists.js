// The lists of units and of rows. Each line is {cells, kind}, and the page can show one kind of line alone.

/** What the variables are to the reader: cells, units to choose from, or just variables. Figures are shown times M. */
function termsOf({ header, system }) {
  const M = header.overrides.table?.multiple;
  if (M) return { subject: "cell", M };
  return { subject: system.isBinary ? "unit" : "variable", M: ONE };
}

function chosenUnits(facts) {
  const { header, system, result } = facts;
  if (termsOf(facts).subject !== "unit") return undefined;
  const { names } = header.instance;
  const ones = system.variables.filter((i) => result.x[i].equals(ONE));
  return { title: names ? "Chosen:" : "Chosen, numbered from 0:", names: ones.map((i) => visible(names?.[i] ?? i)) };
}

const rowName = (row, j) => visible(row.name ?? (row.group === undefined ? `row ${j}` : `row ${j}, in ${row.group}`));

function unitList(facts) {
  const { header, system, run, result } = facts;
  const { subject, M } = termsOf(facts);
  const scaled = (r) => r && r.times(M);
  const name = (i) => visible(header.instance.names?.[i] ?? i);
  const first = header.instance.names ? "Name" : "Number, from 0";
  const bounds = (i) => interval(system.bounds[i].map(scaled)) + (system.continuous.has(i) ? ", continuous" : "");
  if (!run) {
    const lines = system.inward.map((i) => ({ cells: [name(i), bounds(i)] }));
    return { title: "Bounds that were rounded inward", headings: [first, "Bounds"], lines };
  }
  const line = (i) => {
    const [x, y] = [result.x[i], run.y[i]];
    if (subject === "unit") {
      const kind = x.equals(ONE) ? "chosen" : x.isZero() ? "not chosen" : "neither 0 nor 1";
      return { kind, cells: [name(i), figure(y), inside(x, [ZERO, ONE]) && x.isInteger() ? kind : figure(x)] };
    }
    const kind = ["down", "unchanged", "up"][x.compare(y) + 1];
    return { kind, cells: [name(i), figure(scaled(y)), figure(scaled(x)), subject === "cell" ? kind : bounds(i)] };
  };
  const [title, ...headings] = {
    unit: ["Units", header.problem === "draw" ? "Chance" : "Start (y)", "Outcome"],
    cell: ["Cells", "Before", "Rounded", "Moved"],
    variable: ["Variables", "Start (y)", "Outcome (x)", "Bounds"],
  }[subject];
  return { title, headings: [first, ...headings], lines: system.variables.map(line) };
}

function rowList(facts) {
  const { system, run, result, ray } = facts;
  const { M } = termsOf(facts);
  const scaled = (r) => r && r.times(M);
  if (ray) {
    const line = (row, j) => ({ cells: [rowName(row, j), interval(row.limits.map(scaled)), figure(ray[j])] });
    const lines = system.rows.map(line).filter((_, j) => !ray[j].isZero());
    return { title: "Rows in conflict", headings: ["Row", "Target", "Multiplier"], lines };
  }
  const line = (row, j) => {
    const target = row.hard ? run.ranges[j] : run.targets[j];
    const off = result.values[j].minus(clamped(result.values[j], target));
    const kind = off.isZero() ? "met" : row.hard || row.isBounded ? "violated" : "off target";
    const status = off.isZero() ? kind : `${kind}: ${figure(scaled(off).abs())} ${off.num > 0n ? "over" : "under"}`;
    const firmness = row.hard ? "hard" : row.tolerance ? `soft, tolerance ${figure(scaled(row.tolerance))}` : "soft";
    return {
      kind,
      cells: [rowName(row, j), interval(target.map(scaled)), figure(scaled(result.values[j])), status, firmness],
    };
  };
  return { title: "Rows", headings: ["Row", "Target", "Value", "Status", "Kind"], lines: system.rows.map(line) };
}

function matroidList({ system, result }) {
  const line = ({ set, max }, k) => {
    const value = result.x && sumOver(set, result.x);
    const kind = value && whole(max).below(value) ? "violated" : "met";
    return { kind, cells: [`${k}`, grouped(set.length), `${max}`, value ? figure(value) : ""] };
  };
  return { title: "The matroid's sets", headings: ["Set", "Size", "At most", "Taken"], lines: system.sets.map(line) };
}
