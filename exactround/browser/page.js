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
  const fingerprint = $("published-fingerprint").value.replace(/\s/g, "").toLowerCase();
  const entered = $("published-seed").value;
  // A line break at the end comes with pasting, so it counts only if the certificate's seed has it too.
  const seed = entered === report.seed ? entered : entered.replace(/\n+$/, "");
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
      : rejected("the seed is not the published one", "Every capital and every space counts.");
  }
  if (!report.fingerprint) {
    const comparison = "The seed is the published one, but nothing here shows that the outcome follows from it.";
    return seed ? { ...report, tone: "mixed", comparison } : report;
  }
  if (!fingerprint || !seed) {
    const missing = fingerprint ? "seed" : seed ? "fingerprint" : "fingerprint and seed";
    const comparison = `Not yet compared with the published ${missing}. Until then this could be any of many draws.`;
    return { ...report, tone: "mixed", comparison };
  }
  const comparison = "The fingerprint and the seed are the published ones.";
  if (!seed.endsWith("\n")) return { ...report, comparison };
  const warning = "But the seed ends in a line break, which changes the draw. Was that published too?";
  return { ...report, tone: "mixed", comparison: `${comparison} ${warning}` };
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
  $("chosen").replaceChildren(...(shown.chosen ? chosenItems(shown.chosen) : []));
  const doubts = (shown.doubts ?? []).map((doubt) => element("strong", doubt));
  $("notes").replaceChildren(...[...doubts, ...shown.notes].map((note) => element("li", note)));
  $("retry").hidden = !shown.canRetry;
  $("fingerprint").textContent = report.fingerprint ?? "none, since nothing was drawn";
  $("seed").textContent = report.shownSeed ?? "";
}

const MOST_CHOSEN = 50;

/** Each name has a box of its own, so that a comma in one cannot make it two. */
function chosenItems({ title, names }) {
  const boxes = names.slice(0, MOST_CHOSEN).map((name) => element("li", name, { className: "name" }));
  const rest = names.length - boxes.length;
  const end = rest ? `and ${rest.toLocaleString("en")} more. The list of units below has them all.` : "none";
  return [element("li", title), ...boxes, ...(rest || !names.length ? [element("li", end)] : [])];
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
$("published-seed").onkeydown = (event) => {
  // Shift and Enter still make a line break, for a seed that has one.
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) event.preventDefault();
};
$("stop").onclick = () => giveUp("the check was stopped");
$("retry").onclick = () => verify(file, false);
