// What is said about a certificate that holds. In a list of sentences, one that does not apply is false.

function infeasibility({ system, ray }) {
  const rows = counted(ray.filter((pi) => !pi.isZero()).length, "row");
  const bounds = system.isBinary ? "between 0 and 1" : "within its bounds";
  const matroid = system.isBox ? "" : " and the matroid obeyed";
  const inward = system.inward.length ? `. ${roundedInward(system)}` : "";
  return `there is no solution. ${rows} cannot be met with every variable ${bounds}${matroid}${inward}`;
}

const roundedInward = ({ inward }) => `The bounds of ${counted(inward.length, "variable")} were first rounded inward`;

const FAULTS = {
  bounds: "a variable is outside its bounds",
  fractional: "an integer variable is not an integer",
  matroid: "it has more of a set than the matroid allows",
  base: "it is not a base",
  hard: "a hard row is out of its range",
};

function answer(facts) {
  const { header, system, run, result } = facts;
  const { subject, M } = termsOf(facts);
  const all = counted(system.n, subject);
  const does = {
    unit: `chooses ${grouped(result.x.filter((value) => value.equals(ONE)).length)} of ${all}`,
    cell: `rounds ${grouped(run.active.length)} of ${all} to multiples of ${figure(M)}`,
    variable: `rounds ${grouped(run.active.length)} of ${all}`,
  }[subject];
  if (header.problem === "draw") {
    return run.active.length
      ? `the seed gives this draw, which ${does}`
      : `this draw left nothing to chance, and ${does}`;
  }
  if (facts.walks) return `this answer was computed by “round”, which is no lottery. It ${does}`;
  if (result.faults.length) {
    return `this given solution is INVALID, since ${result.faults.map((fault) => FAULTS[fault]).join(", and ")}`;
  }
  return `this solution was given, not computed. It ${subject === "unit" ? does : `has ${all}`}`;
}

/** The soft rows with no min or max that have left their value at y. */
const offTarget = ({ system, result }) =>
  system.rows.flatMap((row, j) => (row.hard || row.isBounded || result.deviations[j].isZero() ? [] : j));

function rowsMet(facts) {
  const { system, run, result } = facts;
  const shown = (r) => figure(r.times(termsOf(facts).M));
  const violated = [...new Set([...result.violated, ...run.brokenHardRows(result.values)])];
  const off = offTarget(facts);
  if (!violated.length && !off.length) return system.rows.length ? "Every row is met" : "There are no rows";

  const excess = (j) => result.values[j].minus(clamped(result.values[j], run.ranges[j])).abs();
  const share = `${grouped(violated.length)} of ${counted(system.rows.length, "row")}`;
  const by = shown(largest(violated.map(excess)));
  const first = violated.length ? `It VIOLATES ${share}, by up to ${by}` : "No row is violated";
  if (!off.length) return first;
  const worst = off.reduce((j, k) => (result.deviations[j].below(result.deviations[k]) ? k : j));
  const miss = `${shown(result.deviations[worst])} on a target of ${shown(run.valuesAtY[worst])}`;
  return `${first}. It is off target in ${counted(off.length, "soft row")}, by up to ${miss}`;
}

function aboutX({ header, run, result, walks }) {
  const { instance, options, problem } = header;
  const cost = instance.sense === "max" ? "The value to be maximised" : "The cost";
  return [
    result.cost && `${cost} is ${figure(result.cost)}; at y it is ${figure(result.start_cost)}.`,
    result.moved?.num > 0n && `The given numbers were moved by ${figure(result.moved)} in all before they were judged.`,
    result.constant && `The largest ratio of a row's deviation to Theorem 7's bound is ${figure(result.constant)}.`,
    problem === "draw" && `The draw was replayed here from the seed, in ${counted(result.steps, "fair step")}.`,
    options.flight && `A flight set ${counted(walks.byFlight, "variable")}.`,
    walks && (walks.walks ? `Walks kept: ${walks.kept} of ${walks.walks}.` : "No walk was taken."),
    walks && `The finish set ${grouped(walks.byFinish)} of ${counted(run.active.length, "fractional variable")}.`,
    options.polish && `The polish changed ${counted(walks.byPolish, "variable")}.`,
    options.profile === "paper" && walks.failing.size && `Hypotheses that fail: ${[...walks.failing].join(", ")}.`,
  ];
}

const hasNumberedUnits = ({ problem, overrides: { table } }) =>
  problem === "draw" && table && !table.cells && !table.id;

function aboutY({ header, system, run }) {
  const y = header.problem === "draw" ? "The point y, which holds the chances," : "The starting point y";
  const solves = header.instance.cost ? "an optimum" : "a feasible point";
  const asRead = (name) => name.normalize("NFKC").replace(/\p{Cf}/gu, "").replace(/\s+/g, " ").trim();
  const repeats = system.n - new Set(header.instance.names?.map(asRead) ?? system.variables).size;
  return [
    run.repairedBy && `${y} is NOT the instance's, which was infeasible, but ${figure(run.repairedBy)} away from it.`,
    run.origin === "half" && `${y} is 1/2 everywhere, since the instance has none.`,
    run.origin === "lp" && `${y} is not in the instance. It is proved to be ${solves} of the LP; there may be others.`,
    system.inward.length && `${roundedInward(system)}.`,
    hasNumberedUnits(header) && "The units have no ids, so the fingerprint does NOT fix who is on which line.",
    repeats && `${counted(repeats, "name repeats", "names repeat")} an earlier one.`,
  ];
}

function trusted(facts) {
  const { header, run, walks } = facts;
  const { options, overrides } = header;
  const { subject, M } = termsOf(facts);
  return [
    "That the units and rows in the certificate are the right ones. This page does not see the file they came from.",
    facts.result.fingerprint &&
      "That the seed was not picked for its outcome. Whoever chooses the seed can try others, so it must come from " +
        "something that nobody controls, after the fingerprint was published.",
    (overrides.y || overrides.hard) && "That the overrides under “Parameters” were meant.",
    overrides.table && "That the table was read with the flags under “Parameters”. No fingerprint covers the flags.",
    subject === "cell" && `That the multiple is ${M}. The figures here are the certificate's numbers times that.`,
    run?.repairedBy && "That the repair of y is the nearest one. Only its distance is checked.",
    walks &&
      "That the run followed its seed and its method, and its count of steps. Only where each walk starts and ends " +
        "is checked, and whoever ran it could have tried other seeds.",
    walks?.isTraced && "The trace of single steps, which was NOT checked. The command “exactround check” does that.",
    walks && options.profile === "paper" && "That each walk's λ follow the paper's schedule.",
    walks && options.tries && "That the seed was the best of its range.",
    run && options.source === "given" && "That the numbers in the certificate are those of the solution's file.",
    "This page, and your browser.",
  ].filter(Boolean);
}

function parameters({ header, system }) {
  const { table, ...overrides } = header.overrides;
  const named = (prefix, object) => Object.entries(object ?? {}).map(([key, value]) => [prefix + key, setting(value)]);
  return [
    ["command", header.problem],
    ["format version", `${header.version}`],
    ["variables", `${grouped(system.n)}, of which ${grouped(system.continuous.size)} continuous`],
    ["rows", `${grouped(system.rows.length)}, of which ${grouped(system.rows.filter((row) => row.hard).length)} hard`],
    ["matroid", header.instance.matroid.kind + (system.base ? `, with a base of ${system.rank} asked for` : "")],
    ...named("", header.options),
    ...named("override: ", overrides),
    ...named("table: ", table),
  ];
}
