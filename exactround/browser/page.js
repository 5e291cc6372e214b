// The page: it hands a file to the worker, compares the published values, and shows the report.
// Whatever comes from a certificate is put in as text, never as markup.

const $ = (id) => document.getElementById(id);

function element(tag, children, properties = {}) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...[children].flat());
  return made;
}

const workerAddress = URL.createObjectURL(new Blob([$("kernel").textContent], { type: "text/javascript" }));
let [worker, timer, file, report] = [null, null, null, null];

/** The limit "time": what a file of this size may take, so that a small one cannot keep the browser busy. */
const secondsFor = (size) => 10 + Math.floor(size / 4000);

function verify(chosen, hasLimit = true) {
  if (file && !report) stopWorker();
  [file, report] = [chosen, null];
  show();
  showProgress({ stage: "Starting" });
  if (hasLimit) {
    const seconds = secondsFor(file.size);
    timer = setTimeout(
      () => giveUp(`it is over this page's limit “time”, which for its size is ${seconds} seconds`),
      1000 * seconds,
    );
  }
  worker ??= new Worker(workerAddress);
  worker.onmessage = ({ data }) => (data.report ? finish(data.report) : showProgress(data));
  worker.onerror = () => giveUp("the browser could not run the check. It may be too old, or out of memory");
  worker.postMessage({ file, hasLimit });
}

function stopWorker() {
  clearTimeout(timer);
  if (!worker) return;
  worker.onmessage = worker.onerror = null;
  worker.terminate();
  worker = null;
}

function giveUp(reason) {
  stopWorker();
  finish({
    verdict: "unjudged",
    tone: "unknown",
    headline: `Cannot judge this file: ${reason}.`,
    notes: [],
    canRetry: true,
  });
}

function finish(result) {
  clearTimeout(timer);
  report = result;
  $("lists").replaceChildren(...(report.lists ?? []).map(searchableList));
  $("trusted").replaceChildren(...(report.trusted ?? []).map((sentence) => element("li", sentence)));
  $("parameters").replaceChildren(
    ...(report.parameters ?? []).flatMap(([name, value]) => [element("dt", name), element("dd", value)]),
  );
  show();
  $("verdict").scrollIntoView({ block: "nearest" });
}

/** The report, in the light of the fingerprint and the seed that the auditor has entered. */
function compared() {
  if (report.verdict !== "verified") return report;
  const [fingerprint, seed] = [
    $("published-fingerprint").value.replace(/\s/g, "").toLowerCase(),
    $("published-seed").value,
  ];
  const rejected = (reason, ...notes) => ({
    verdict: "rejected",
    tone: "bad",
    headline: `Rejected: ${reason}.`,
    notes,
  });
  if (fingerprint && !/^[0-9a-f]{64}$/.test(fingerprint)) {
    const headline = "Cannot judge yet: a fingerprint has 64 characters, each 0 to 9 or a to f, and yours does not.";
    return { verdict: "unjudged", tone: "unknown", headline, notes: [] };
  }
  if (fingerprint && !report.fingerprint)
    return rejected("a fingerprint was published, and this certificate holds no draw");
  if (fingerprint && fingerprint !== report.fingerprint) {
    return rejected(
      "the fingerprint is not the published one",
      "The units, chances or rules are not those that were announced.",
    );
  }
  if (seed && seed !== report.seed) {
    return report.seed === undefined
      ? rejected("a seed was published, and this certificate has none")
      : rejected("the seed is not the published one", "Capitals, spaces and line breaks all count.");
  }
  if (!report.fingerprint) {
    const comparison = "The seed is the published one, but nothing here shows that the outcome follows from it.";
    return seed ? { ...report, tone: "mixed", comparison } : report;
  }
  if (fingerprint && seed) return { ...report, comparison: "The fingerprint and the seed are the published ones." };
  const missing = fingerprint ? "seed" : seed ? "fingerprint" : "fingerprint and seed";
  return {
    ...report,
    comparison: `Not yet compared with the published ${missing}. Until then this could be any of many draws.`,
  };
}

function show() {
  const shown = report && compared();
  $("working").hidden = Boolean(shown);
  $("verdict").hidden = !shown;
  $("verdict").dataset.verdict = shown?.verdict ?? "";
  $("details").hidden = shown?.verdict !== "verified";
  $("identity").hidden = report?.shownSeed === undefined;
  if (!shown) return;
  $("verdict").className = shown.tone;
  $("file-name").textContent = file.name;
  $("headline").textContent = shown.headline;
  $("comparison").textContent = shown.comparison ?? "";
  $("notes").textContent = shown.notes.join(" ");
  $("retry").hidden = !shown.canRetry;
  $("fingerprint").textContent = report.fingerprint ?? "none, since nothing was drawn";
  $("seed").textContent = report.shownSeed ?? "";
}

function showProgress({ stage, done, total }) {
  $("stage").textContent = total ? `${stage}: ${done.toLocaleString("en")} of ${total.toLocaleString("en")}` : stage;
  if (total) Object.assign($("progress"), { max: total, value: done });
  else $("progress").removeAttribute("value");
}

$("file").onchange = ({ target }) => {
  if (target.files.length) verify(target.files[0]);
  target.value = ""; // So that the same file can be chosen again.
};
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  verify(event.dataTransfer.files[0]);
};
$("published-fingerprint").oninput = $("published-seed").oninput = () => report && show();
$("stop").onclick = () => giveUp("the check was stopped");
$("retry").onclick = () => verify(file, false);
