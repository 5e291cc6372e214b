// The header (certificate.md, "header"; replay.md; tables.md), and what this program takes on.

const OTHER_PROBLEMS = ["partial", "basis", "budget", "route", "relax"];
const OTHER_MATROIDS = ["graphic", "linear", "transversal", "bases", "dual", "minor", "oracle"];

function requireScope({ format, version, problem, instance, options }) {
  need(format === "exactround", "this is no certificate of exactround");
  if (typeof version === "bigint" && version > 3n) throw new CannotJudge("its format is newer than this page");
  if (OTHER_PROBLEMS.includes(problem)) {
    throw new CannotJudge(`it is of the command “${problem}”, and this page knows only “draw” and “round”`);
  }
  if (problem === "round" && version === 3n && options?.profile === "fair") {
    throw new CannotJudge("it was made with the profile “fair”, and this page knows only “practical” and “paper”");
  }
  const kind = instance?.matroid?.kind;
  if (OTHER_MATROIDS.includes(kind)) {
    throw new CannotJudge(`its matroid is of the kind “${kind}”; this page knows free, uniform, partition and laminar`);
  }
}

const matroidShape = (n) => (value, place) =>
  objectOf({
    kind: oneOf("free", "uniform", "partition", "laminar"),
    rank: value?.kind === "uniform" && count,
    sets: ["partition", "laminar"].includes(value?.kind) && listOf(objectOf({ set: setBelow(n), max: count })),
  })(value, place);

const rowShape = (n) => (value, place) =>
  objectOf({
    set: value?.a === undefined && setBelow(n),
    "a?": entriesBelow(n),
    "min?": rational,
    "max?": rational,
    "lambda?": notNegative,
    "tolerance?": positive,
    "group?": nameShape,
    "name?": nameShape,
    "hard?": oneOf(true),
  })(value, place);

function instanceShape(value, place) {
  const n = Number(count(value?.n, `${place}.n`));
  limit("variables", n);
  limit("rows", Array.isArray(value.rows) ? value.rows.length : 0);
  const position = (each, at) => listOf(anything, 3)(each, at).map((part, k) => (k ? rational : label)(part, at));
  return objectOf({
    n: () => n,
    "y?": vector(n),
    "cost?": vector(n),
    "sense?": oneOf("min", "max"),
    "offset?": rational,
    "lower?": listOf(orNull(rational), n),
    "upper?": listOf(orNull(rational), n),
    "continuous?": setBelow(n),
    "names?": listOf(nameShape, n),
    "positions?": listOf(position),
    rows: listOf(rowShape(n)),
    matroid: matroidShape(n),
    "base?": boolean,
  })(value, place);
}

const overridesShape = (value, place) =>
  objectOf({
    "y?": value?.table === undefined && oneOf(true),
    "hard?": value?.hard === "all" ? text : listOf(text),
    "table?": tableShape,
  })(value, place);

// With the flag u, a pair of surrogates is one code point, and only a lone one is of the category Cs.
const seedText = narrowed(text, "1 to 10,000 characters of Unicode", (seed) => /^\P{Cs}{1,10000}$/u.test(seed));

const OPTIONS = {
  draw: objectOf({ source: oneOf("draw"), seed: seedText, tolerance: oneOf("largest", "uniform", "theorem") }),
  given: objectOf({ source: oneOf("given"), within: narrowed(notNegative, "below 1/2", (r) => r.below(HALF)) }),
  walk: objectOf({
    source: oneOf("walk"),
    seed: integer,
    signs: oneOf("seed", "given"),
    profile: oneOf("paper", "practical"),
    method: oneOf("literal", "fast"),
    trace: boolean,
    polish: boolean,
    tolerance: oneOf("theorem", "uniform"),
    k0: positive,
    "gamma?": narrowed(positive, "at most 1", (r) => r.atMost(ONE)),
    "steps?": atLeast(1n),
    "tries?": listOf(integer, 2),
    "flight?": oneOf(true),
  }),
};

function readHeader(record) {
  requireScope(record);
  const header = objectOf({
    format: text,
    version: oneOf(1n, 2n, 3n),
    problem: oneOf("draw", "round"),
    instance: instanceShape,
    overrides: overridesShape,
    options: OPTIONS[record.options?.source === "given" ? "given" : record.problem === "draw" ? "draw" : "walk"],
  })(record, "header");
  const { version, problem, instance, overrides, options } = header;

  const isGivenDraw = problem === "draw" && options.source === "given";
  const needs3 = isGivenDraw || tableNeeds3(overrides.table);
  const needs2 = problem === "draw" || options.flight || overrides.hard || overrides.table;
  const lowest = needs3 ? 3n : needs2 || instance.rows.some((row) => row.hard) ? 2n : 1n;
  need(version === lowest, `the format version must be ${lowest}`);
  if (options.tries) {
    const [first, number] = options.tries;
    need(first <= options.seed && options.seed < first + number, "the seed is not among the tries");
  }
  if (options.flight) {
    need(
      options.profile === "practical" && options.signs === "seed",
      "a flight needs the practical profile and a seed",
    );
  }
  need(!overrides.y || instance.y, "y is said to be overridden, and the instance has none");
  if (overrides.hard) requireHard(instance.rows, overrides.hard);
  return header;
}

/** The rows that the override `hard` names must be there, and hard. */
function requireHard(rows, names) {
  if (names === "all")
    return need(
      rows.every((row) => row.hard),
      "all rows are said to be hard, and one is not",
    );
  const allHard = new Map();
  for (const row of rows) {
    for (const name of [row.name, row.group]) {
      if (name !== undefined) allHard.set(name, Boolean(row.hard) && allHard.get(name) !== false);
    }
  }
  for (const name of names) {
    const isHard = allHard.get(name) ?? (/^(0|[1-9][0-9]*)$/.test(name) && rows[Number(name)]?.hard);
    need(isHard, "a row that is said to be hard is missing, or is not hard");
  }
}
