// Every sentence of a verdict. No name from the certificate stands in a headline.

/** The report on a file. Only a certificate that has been followed to its end is called verified. */
async function judge(file, progress) {
  const records = new Records(file);
  try {
    progress("Reading the certificate");
    await records.next().catch((error) => requireCertificate(file, error));
    const facts = await follow(records, progress);
    progress("Listing the outcome");
    return verified(facts);
  } catch (error) {
    if (error instanceof Rejected) {
      return { verdict: "rejected", tone: "bad", headline: `Rejected: ${error.message}.`, notes: [`The fault is in line ${records.number} of the file.`] };
    }
    const reason = error instanceof CannotJudge ? error.message : `the browser could not finish (${error})`;
    const notes = ["This says nothing for the certificate or against it. The command “exactround check” judges every kind."];
    return { verdict: "unjudged", tone: "unknown", headline: `Cannot judge this file: ${reason}.`, notes };
  }
}

/** The first line is no record. Say so plainly if the file is an instance, a table or the like. */
async function requireCertificate(file, error) {
  const opening = await file.slice(0, 200).text();
  const couldBeOne = opening.startsWith("\x1f") || opening.includes('"type"');
  need(couldBeOne, "this is not a certificate. Choose the file that the run wrote, such as NAME.cert.jsonl");
  throw error;
}

function verified(facts) {
  const { header, result, walks } = facts;
  const isDraw = header.problem === "draw";
  const isPlain = result.status === "ok" && !result.violated.length && !walks?.isTraced && !facts.run.repairedBy;
  return {
    verdict: "verified",
    tone: isPlain ? "good" : "mixed",
    headline: `Verified${walks?.isTraced ? " (the result only, not its trace)" : ""}: ${facts.ray ? infeasibility(facts) : outcome(facts)}`,
    notes: facts.ray ? [] : notes(facts),
    isDraw,
    fingerprint: result.fingerprint,
    seed: header.options.seed?.toString(),
    shownSeed: header.options.seed === undefined ? undefined : visible(header.options.seed),
    trusted: trusted(facts),
    lists: [unitList(facts), rowList(facts), matroidList(facts)].filter(({ lines }) => lines.length),
    parameters: parameters(facts),
  };
}

function infeasibility({ system, ray }) {
  const rows = counted(ray.filter((pi) => !pi.isZero()).length, "row");
  const bounds = system.isBinary ? "between 0 and 1" : "within its bounds";
  const inward = system.inward.length ? ` The bounds of ${counted(system.inward.length, "variable")} were first rounded inward to integers.` : "";
  return `there is no solution. ${rows} cannot be met with every variable ${bounds}${system.isBox ? "" : " and the matroid obeyed"}.${inward}`;
}

const FAULTS = {
  bounds: "a variable is outside its bounds",
  fractional: "an integer variable is not an integer",
  matroid: "it has more of a set than the matroid allows",
  base: "it is not a base",
  hard: "a hard row is out of its range",
};

function outcome(facts) {
  const { header, system, run, result } = facts;
  const [subject, M] = [subjectOf(facts), unitOf(header)];
  const what =
    subject === "unit"
      ? `chooses ${grouped(result.x.filter((value) => value.equals(ONE)).length)} of ${counted(system.n, subject)}`
      : `rounds ${grouped(run.active.length)} of ${counted(system.n, subject)}`;
  const opening = {
    draw: run.active.length ? `the seed gives this draw, which ${what}` : `this draw left nothing to chance, and ${what}`,
    walk: `this answer was computed by “round”, which is no lottery. It ${what}`,
    given: result.faults?.length
      ? `this given solution is INVALID, since ${result.faults.map((fault) => FAULTS[fault]).join(", and ")}`
      : `this solution was given, not computed. It ${subject === "unit" ? what : `has ${counted(system.n, subject)}`}`,
  }[header.options.source];

  const worst = (rows) => figure(largest(rows.map((j) => result.deviations[j])).times(M));
  const all = counted(system.rows.length, "row");
  const violated = [...new Set([...result.violated, ...run.brokenHardRows(result.values)])];
  const off = indices(system.rows.length).filter((j) => {
    const row = system.rows[j];
    return !row.hard && !row.isBounded && !result.deviations[j].isZero();
  });
  const sentences = [opening];
  if (violated.length) sentences.push(`It VIOLATES ${grouped(violated.length)} of ${all}, by up to ${worst(violated)}`);
  if (off.length) sentences.push(`It is off target in ${counted(off.length, "row")} with no min or max, by up to ${worst(off)}`);
  if (!violated.length) sentences.push(off.length ? "No row is violated" : system.rows.length ? "Every row is met" : "There are no rows");
  return `${sentences.join(". ")}.`;
}

function notes({ header, system, run, result, walks }) {
  const said = [];
  if (result.cost) said.push(`The cost, which is better ${header.instance.sense === "max" ? "high" : "low"}, is ${figure(result.cost)}; at y it is ${figure(result.start_cost)}.`);
  if (result.moved && !result.moved.isZero()) said.push(`The given numbers were moved by ${figure(result.moved)} in all, each by at most ${figure(header.options.within)}, before they were judged.`);
  if (result.constant) said.push(`The largest ratio of a row's deviation to Theorem 7's bound is ${figure(result.constant)}.`);
  if (walks) {
    if (header.options.flight) said.push(`A flight set ${counted(walks.byFlight, "variable")}.`);
    said.push(walks.walks ? `Walks kept: ${walks.kept} of ${walks.walks}.` : "No walk was taken.");
    said.push(`The finish set ${counted(walks.byFinish, "variable")}${header.options.polish ? `, and the polish changed ${walks.byPolish}` : ""}.`);
  }
  if (header.problem === "draw") said.push(`The draw was replayed here from the seed, in ${counted(result.steps, "fair step")}.`);
  const y = header.problem === "draw" ? "The point y, which holds the chances," : "The starting point y";
  if (run.repairedBy) said.push(`${y} is NOT the instance's: that was infeasible, and was moved by ${figure(run.repairedBy)} in all.`);
  if (run.origin === "half") said.push(`${y} is 1/2 everywhere, since the instance has none.`);
  if (run.origin === "lp") said.push(`${y} is not given by the instance. It is proved to be ${header.instance.cost ? "an optimum" : "a feasible point"} of the LP, of which there may be others.`);
  if (system.inward.length) said.push(`The bounds of ${counted(system.inward.length, "variable")} were rounded inward to integers.`);
  const repeats = system.n - new Set(header.instance.names ?? system.variables).size;
  if (repeats) said.push(`${counted(repeats, "name repeats", "names repeat")} an earlier one.`);
  return said;
}

function trusted({ header, run, walks }) {
  const { options, overrides, problem } = header;
  return [
    "That the units and rows in the certificate are the right ones. This page does not see the file that they came from.",
    run && problem === "draw" && "That the seed was not picked for its outcome. Whoever chooses the seed can try others, so it must come from something that nobody controls, after the fingerprint was published.",
    Object.keys(overrides).length && "That the overrides under “Parameters” were meant.",
    overrides.table && "That the table was read with the flags shown. The fingerprint covers what was read, but not the flags.",
    overrides.table?.cells && `That the multiple is ${overrides.table.multiple}. The cells and totals here are the certificate's numbers times that.`,
    run?.repairedBy && "That the repair of y is the nearest one. Only its distance is checked.",
    walks && "That the run followed its seed, signs and method, and its count of steps. Only where each walk starts and ends is checked, and whoever ran it could have tried other seeds.",
    walks?.isTraced && "The trace of single steps, which was NOT checked. The command “exactround check” does that.",
    walks && options.profile === "paper" && "That each walk's λ follow the paper's schedule, and that the paper's hypotheses hold.",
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

// The page sends a file, and gets back its progress a few times a second, and then the report.
onmessage = async ({ data: file }) => {
  let last = 0;
  const progress = (stage, done, total) => {
    if (done && Date.now() - last < 100) return;
    last = Date.now();
    postMessage({ stage, done, total });
  };
  postMessage({ report: await judge(file, progress) });
};
