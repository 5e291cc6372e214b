// The order of records, and the result. Start reading here: a certificate holds exactly when `follow` returns.

/** Check a whole certificate, and return the facts that it proves. Otherwise throw Rejected or CannotJudge. */
async function follow(records, progress) {
  const parsed = await records.take("header");
  const header = readHeader(parsed);
  const system = new System(header.instance);
  let facts;
  if ((await records.next()) === "farkas") {
    const { ray } = objectOf({ ray: vector(system.rows.length) })(await records.take("farkas"), "farkas");
    need(system.bound([], ray).num > 0n, "the multipliers do not prove that the rows conflict");
    facts = { ray, result: { status: "infeasible" } };
    requireResult(await records.take("result"), facts.result);
  } else {
    const run = readStart(await records.take("start"), header, system);
    facts = { run, ...(await ENDINGS[header.options.source](records, run, progress, parsed.instance)) };
    const [broken] = run.brokenHardRows(facts.result.values);
    need(broken === undefined || facts.result.status === "invalid", `the hard row ${broken} is out of its range`);
  }
  need((await records.next()) === null, "something follows the result");
  requireTable(header, facts.run);
  return { header, system, ...facts };
}

/** For each source: read on from `start` to the result, and check that against the one derived here. */
const ENDINGS = {
  async draw(records, run, progress, parsedInstance) {
    const { system, options } = run;
    const claimed = await records.take("result");
    const { x, steps } = replay(run, progress);
    const differs = vector(system.n)(claimed.x, "result.x").findIndex((value, i) => !value.equals(x[i]));
    need(differs < 0, `this is not the outcome that the seed gives: the first difference is at variable ${differs}`);
    run.requireRounding(x, run.y); // The replay ensures it. A fault in the replay should not go unseen.
    const result = withChosen({ ...resultAt(x, run), steps, seed: options.seed }, run);
    result.fingerprint = await fingerprint(parsedInstance, options.tolerance, run.y);
    requireResult(claimed, result);
    return { result };
  },

  async walk(records, run, progress) {
    const { x, steps, ...walks } = await readRounding(records, run, progress);
    const result = { ...resultAt(x, run), steps };
    requireResult(await records.take("result"), withTheorem7(result, run));
    return { result, walks };
  },

  async given(records, run) {
    const { x, faults, moved } = readSolution(await records.take("solution"), run);
    const result = { ...resultAt(x, run), status: faults.length ? "invalid" : "ok", faults, moved };
    requireResult(await records.take("result"), (run.problem === "draw" ? withChosen : withTheorem7)(result, run));
    return { result };
  },
};

/** What every result says about its final point. */
function resultAt(x, run) {
  const { system, instance } = run;
  const values = system.values(x);
  const deviations = run.deviations(values);
  const violated = indices(values.length).filter((j) => system.rows[j].isBounded && !deviations[j].isZero());
  const result = { status: "ok", x, values, deviations, max_deviation: largest(deviations), violated };
  if (instance.cost) {
    [result.cost, result.start_cost] = [x, run.y].map((point) => dot(system.cost, point).plus(instance.offset ?? ZERO));
    if (run.origin === "lp") result.lp_value = result.start_cost;
  }
  return result;
}

function withChosen(result, { system }) {
  if (system.isBinary) result.chosen = system.variables.filter((i) => result.x[i].equals(ONE));
  return result;
}

function withTheorem7(result, { bounds }) {
  return Object.assign(result, { bounds, constant: largest(result.deviations.map((d, j) => d.over(bounds[j]))) });
}

/** A value has one spelling in a certificate, so the two can be compared as text. */
function requireResult(claimed, derived) {
  for (const [key, value] of Object.entries(derived)) {
    need(key in claimed, `the result lacks “${key}”`);
    const derivedAs = value instanceof Rational ? `, which is ${figure(value)}` : "";
    need(canonical(claimed[key]) === canonical(value), `the result's “${key}” is not the true one${derivedAs}`);
  }
  need(Object.keys(claimed).length === Object.keys(derived).length, "the result has a key that does not belong there");
}
