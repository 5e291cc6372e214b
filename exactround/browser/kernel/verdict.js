// The worker's job: from a file to a report. No name from the certificate stands in a headline.

/** The report on a file. Only a certificate that has been followed to its end is called verified. */
async function judge(file, progress) {
  const records = new Records(file);
  try {
    progress("Reading the certificate");
    need(file.size > 0, "the file is empty");
    await records.next().catch((error) => requireCertificate(file, error));
    const facts = await follow(records, progress);
    progress("Listing the outcome");
    return verified(facts);
  } catch (error) {
    if (error instanceof Rejected) {
      return {
        verdict: "rejected",
        tone: "bad",
        headline: `Rejected: ${error.message}.`,
        notes: records.number ? [`The fault is in line ${records.number} of the file.`] : [],
      };
    }
    const reason = error instanceof CannotJudge ? error.message : `the browser could not finish (${error})`;
    const notes = [
      "This says nothing for the certificate or against it. The command “exactround check” judges every kind.",
    ];
    return {
      verdict: "unjudged",
      tone: "unknown",
      headline: `Cannot judge this file: ${reason}.`,
      notes,
      canRetry: error.limit === "work",
    };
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
  const { header, result, walks, ray } = facts;
  const doubts = ray ? [] : doubtsAboutUnits(facts).filter(Boolean);
  const scope = walks?.isTraced ? " (the result only, not its trace)" : "";
  return {
    verdict: "verified",
    tone: isPlain(facts) && !doubts.length ? "good" : "mixed",
    headline: `Verified${scope}: ${ray ? infeasibility(facts) : `${answer(facts)}. ${rowsMet(facts)}`}.`,
    doubts,
    notes: ray ? [] : [...aboutX(facts), ...aboutY(facts)].filter(Boolean),
    chosen: !ray && chosenUnits(facts),
    fingerprint: result.fingerprint,
    seed: header.options.seed?.toString(),
    shownSeed: header.options.seed === undefined ? undefined : visible(header.options.seed),
    trusted: trusted(facts),
    lists: [unitList(facts), rowList(facts), matroidList(facts)].filter(({ lines }) => lines.length),
    parameters: parameters(facts),
  };
}

/**
 * Whether the outcome is simply good. A draw's soft rows are off target by the seed's doing, not by choice.
 * The page goes on to ask for a draw's published fingerprint and seed.
 */
function isPlain(facts) {
  const { header, run, result, walks } = facts;
  if (result.status !== "ok" || result.violated.length || run.repairedBy || walks?.isTraced) return false;
  if (header.options.source === "draw") return run.origin !== "lp";
  const couldPassForALottery = termsOf(facts).subject === "unit" && header.instance.names;
  return walks && !couldPassForALottery && !offTarget(facts).length;
}

// The page sends a file, and gets back its progress a few times a second, and then the report.
onmessage = async ({ data: { file, hasLimit } }) => {
  allowWork(hasLimit ? file.size : Infinity);
  let last = 0;
  const progress = (stage, done, total) => {
    if (done && Date.now() - last < 100) return;
    last = Date.now();
    postMessage({ stage, done, total });
  };
  postMessage({ report: await judge(file, progress) });
};
