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
  rounding: "it is not a rounding of y",
  matroid: "it takes more from a set than the matroid allows",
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
  if (header.options.source === "draw") {
    return run.active.length
      ? `the seed gives this draw, which ${does}`
      : `this draw left nothing to chance, and ${does}`;
  }
  const against = againstCertainties(facts).reduce((text, each) => `${text}. It ${each.does}`, "");
  if (facts.walks) return `this answer was computed by “round”, which is no lottery. It ${does}${against}`;
  if (result.faults.length) {
    const faults = result.faults.map((fault) => FAULTS[fault]).join(", and ");
    return `this given solution is INVALID, since ${faults}${against}`;
  }
  const what = subject === "unit" ? does : `has ${all}`;
  return `this is no draw. The answer was given, and may have been picked by hand. It ${what}${against}`;
}

/** The soft rows with no min or max that have left their value at y. */
const offTarget = ({ system, result }) =>
  system.rows.flatMap((row, j) => (row.hard || row.isBounded || result.deviations[j].isZero() ? [] : j));

function rowsMet(facts) {
  const { system, run, result } = facts;
  const shown = (r, digits) => figure(r.times(termsOf(facts).M), digits);
  const violated = [...new Set([...result.violated, ...run.brokenHardRows(result.values)])];
  const off = offTarget(facts);
  if (!violated.length && !off.length) return system.rows.length ? "Every row is met" : "There are no rows";

  const excess = (j) => result.values[j].minus(clamped(result.values[j], run.ranges[j])).abs();
  const share = `${grouped(violated.length)} of ${counted(system.rows.length, "row")}`;
  const by = (violated.length > 1 ? "up to " : "") + shown(largest(violated.map(excess)));
  const first = violated.length ? `It VIOLATES ${share}, by ${by}` : "No row is violated";
  if (!off.length) return first;
  const { j, size } = worstMiss(facts);
  const [miss, target] = [result.deviations[j], run.valuesAtY[j]];
  const which = off.length > 1 ? `${grouped(off.length)} soft rows are off target. The worst` : "One soft row";
  const of = size.equals(target.abs()) ? "" : ` of ${shown(size)}, its size with signs ignored`;
  const percent = size.isZero() ? "" : ` (${figure(miss.over(size).times(whole(100)), 4)}%${of})`;
  return `${first}. ${which} misses its target of ${shown(target, 4)} by ${shown(miss, 4)}${percent}`;
}

/** The row that is off target by the largest share of its size, which is its value at y with every sign dropped. */
function worstMiss(facts) {
  const { system, run, result } = facts;
  const sizeOf = (j) => sum(system.rows[j].a.map(([i, a]) => a.times(run.y[i]).abs()));
  const misses = offTarget(facts).map((j) => ({ j, size: sizeOf(j), by: result.deviations[j] }));
  const worse = (a, b) => (a.by.times(b.size).below(b.by.times(a.size)) ? b : a);
  return misses.length ? misses.reduce(worse) : undefined;
}

const HYPOTHESES = {
  n_above_k0: "n > K₀",
  few_rows: "at most 2ⁿ rows",
  lambda_sum: "the condition on the λ",
  paper_constants: "the paper's constants",
};

function aboutX(facts) {
  const { header, system, run, result, walks } = facts;
  const worst = worstMiss(facts);
  const { instance, options } = header;
  const cost = instance.sense === "max" ? "The value to be maximised" : "The cost";
  const failing = () => [...walks.failing].map((name) => HYPOTHESES[name]).join("; ");
  return [
    worst && `The row that is farthest from its target, for its size, is “${rowName(system.rows[worst.j], worst.j)}”.`,
    result.cost && `${cost} is ${figure(result.cost)}; at y it is ${figure(result.start_cost)}.`,
    result.moved?.num > 0n && `The given numbers were moved by ${figure(result.moved)} in all before they were judged.`,
    result.constant && `The largest ratio of a row's deviation to Theorem 7's bound is ${figure(result.constant)}.`,
    options.source === "draw" &&
      `This page made the draw again from the seed, in ${counted(result.steps, "fair step")}.`,
    options.flight && `A flight set ${counted(walks.byFlight, "variable")}.`,
    walks && (walks.walks ? `The run took ${counted(walks.walks, "walk")}, and kept ${walks.kept}.` : "No walk was taken."),
    walks && `The finish set ${grouped(walks.byFinish)} of ${counted(run.active.length, "fractional variable")}.`,
    options.polish && `The polish changed ${counted(walks.byPolish, "variable")}.`,
    options.profile === "paper" && walks.failing.size && `Some walk misses these hypotheses: ${failing()}.`,
  ];
}

/** What would mislead the reader of a list of winners. */
function doubtsAboutUnits(facts) {
  const { header } = facts;
  const { names } = header.instance;
  const [isDraw, hasUnits] = [header.options.source === "draw", termsOf(facts).subject === "unit"];
  const alike = isDraw || hasUnits ? alikeNames(names) : [];
  const inAscii = (name) => name.replace(/[^ -~]/gu, speltOut);
  return [
    isDraw &&
      hasUnits &&
      areBareNumbers(names) &&
      "The units have no ids beyond their line numbers, so the fingerprint does NOT fix who is on which line.",
    alike.length &&
      `${grouped(alike.length)} names print alike, so a unit may be there twice: ${someOf(alike, inAscii)}.`,
    ...againstCertainties(facts).map(({ does, units }) => `It ${does}: ${someOf(units.map((i) => names?.[i] ?? i))}.`),
  ];
}

/** “round” asks only that x is integral, so x may go against a value of y that left no choice. */
function againstCertainties(facts) {
  const { header, system, run, result } = facts;
  const readsAsSample = header.options.source === "given" || header.overrides.table;
  if (!readsAsSample || termsOf(facts).subject !== "unit" || run.origin !== "instance") return [];
  return [ZERO, ONE].flatMap((chance) => {
    const units = system.variables.filter((i) => run.y[i].equals(chance) && result.x[i].equals(ONE.minus(chance)));
    const does = `${chance.isZero() ? "takes" : "omits"} ${counted(units.length, "unit")} whose chance is ${chance}`;
    return units.length ? { does, units } : [];
  });
}

function aboutY({ header, system, run }) {
  const y = header.problem === "draw" ? "The point y, which holds the chances," : "The starting point y";
  const solves = header.instance.cost ? "an optimum" : "a feasible point";
  const moved = run.repairedBy && figure(run.repairedBy);
  return [
    run.repairedBy && `${y} is NOT the instance's. That was infeasible, and was moved by ${moved} in all.`,
    run.origin === "half" && `${y} is 1/2 everywhere, since the instance has none.`,
    run.origin === "lp" && `${y} is not in the instance. It is proved to be ${solves} of the LP; there may be others.`,
    system.inward.length && `${roundedInward(system)}.`,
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
    (overrides.y || overrides.hard) && "That the flags marked “override” under “Parameters” were meant.",
    overrides.table && "That the table was read with the flags under “Parameters”. No fingerprint covers the flags.",
    overrides.table?.other &&
      "That the run followed the flags marked “not interpreted”. Only “exactround check --instance” confirms those.",
    subject === "cell" && `That the multiple is ${M}. The figures here are the certificate's numbers times that.`,
    run?.repairedBy && "That the repair of y is the nearest one. Only its distance is checked.",
    walks &&
      "That the run took its steps by its seed and its method. Only the start and the end of each walk are checked, " +
        "and whoever ran it could have tried other seeds.",
    walks?.isTraced && "That the trace of single steps is right. Only the command “exactround check” checks it.",
    walks && options.profile === "paper" && "That each walk's λ follow the paper's schedule.",
    walks && options.tries && "That the seed was the best of its range.",
    run && options.source === "given" && "That the numbers in the certificate are those of the solution's file.",
    run &&
      options.source === "given" &&
      header.problem === "draw" &&
      "That the sample was drawn with these chances. One sample can be shown to be possible, but not to be fair.",
    "That this page and your browser work correctly.",
  ].filter(Boolean);
}

function parameters({ header, system }) {
  const { table, ...overrides } = header.overrides;
  const { other, subtotals, ...flags } = table ?? {};
  const named = (prefix, object) => Object.entries(object ?? {}).map(([key, value]) => [prefix + key, setting(value)]);
  return [
    ["command", header.problem],
    ["format version", `${header.version}`],
    ["variables", `${grouped(system.n)}, of which ${grouped(system.continuous.size)} continuous`],
    ["rows", `${grouped(system.rows.length)}, of which ${grouped(system.rows.filter((row) => row.hard).length)} hard`],
    ["matroid", header.instance.matroid.kind + (system.base ? `, with a base of ${system.rank} asked for` : "")],
    ...named("", header.options),
    ...named("override: ", overrides),
    ...named("table: ", flags),
    ...named("table: subtotals of ", subtotals),
    ...named("table, not interpreted: ", other),
  ];
}
