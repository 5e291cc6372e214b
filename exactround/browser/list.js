// A list that can be searched. Only one page of its lines is ever in the document, so any length will do.

const PAGE_LENGTH = 25;

/** Text without capitals and accents, for searching. */
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

function searchableList({ title, headings, lines }) {
  const counts = new Map();
  for (const { kind } of lines) if (kind) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const option = (value, name, count) => element("option", `${name} (${count.toLocaleString("en")})`, { value });
  const kinds = [option("", "all", lines.length), ...[...counts].map(([kind, count]) => option(kind, kind, count))];
  const filter = element("select", kinds, { ariaLabel: `${title} to show` });
  const search = element("input", [], { type: "search", placeholder: "Search", ariaLabel: `Search: ${title}` });
  const [back, forward] = [element("button", "Previous"), element("button", "Next")];
  const [body, position] = [element("tbody", []), element("span", [])];
  let [found, first, keys] = [lines, 0, null];

  function turnTo(start) {
    first = start;
    const page = found.slice(first, first + PAGE_LENGTH);
    const row = ({ cells, kind }) =>
      element(
        "tr",
        cells.map((cell) => element("td", cell)),
        { className: kind?.replaceAll(" ", "-") ?? "" },
      );
    body.replaceChildren(...page.map(row));
    const [from, to, total] = [first + 1, first + page.length, found.length].map((k) => k.toLocaleString("en"));
    position.textContent = page.length ? `${from} to ${to} of ${total}` : "Nothing matches";
    [back.disabled, forward.disabled] = [first === 0, first + PAGE_LENGTH >= found.length];
    back.hidden = forward.hidden = found.length <= PAGE_LENGTH;
  }

  search.oninput = filter.onchange = () => {
    const wanted = folded(search.value.trim());
    keys ??= lines.map(({ cells }) => folded(cells[0]));
    const rank = (k) => (keys[k] === wanted ? 0 : keys[k].includes(wanted) ? 1 : null);
    const shown = (line) => !filter.value || line.kind === filter.value;
    // A name that matches whole comes first, or unit "7" would be lost among "17" and "70".
    found = wanted
      ? [0, 1].flatMap((r) => lines.filter((line, k) => shown(line) && rank(k) === r))
      : lines.filter(shown);
    turnTo(0);
  };
  back.onclick = () => turnTo(first - PAGE_LENGTH);
  forward.onclick = () => turnTo(first + PAGE_LENGTH);
  turnTo(0);

  const head = element(
    "thead",
    element(
      "tr",
      headings.map((heading) => element("th", heading)),
    ),
  );
  return element("section", [
    element("h2", title),
    element("div", [search, filter], { className: "controls" }),
    element("div", element("table", [head, body]), { className: "scrolls", tabIndex: 0 }),
    element("div", [position, back, forward], { className: "controls" }),
  ]);
}
