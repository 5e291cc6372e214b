// From the bytes of a file to its records (certificate.md, "Encoding").

/** The file's bytes, piece by piece, unpacked if they begin as gzip does. */
async function* pieces(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first !== 0x1f || second !== 0x8b) {
    for (let at = 0; at < file.size; at += 2 ** 20)
      yield new Uint8Array(await file.slice(at, at + 2 ** 20).arrayBuffer());
    return;
  }
  const reader = file.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  for (let piece; !(piece = await reader.read().catch(() => explainGzip(file))).done;) yield piece.value;
}

/** A browser unpacks only one part of a gzip file. More are no fault, so look for the opening of a second. */
async function explainGzip(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes.some((byte, k) => k > 0 && byte === 0x1f && bytes[k + 1] === 0x8b && bytes[k + 2] === 8)) {
    throw new CannotJudge("it seems to be compressed in several parts. Unpack it first");
  }
  throw new Rejected("the compressed data is damaged or cut short, or something follows it");
}

async function* lines(file) {
  const decoder = new TextDecoder();
  let line = "";
  for await (const piece of pieces(file)) {
    need(
      piece.every((byte) => byte < 128),
      "the file is not plain ASCII text, as a certificate is",
    );
    const [rest, ...later] = decoder.decode(piece).split("\n");
    line += rest;
    limit("record", line.length);
    for (const next of later) {
      yield line;
      line = next;
    }
  }
  need(line === "", "the last line has no end: the file is cut short, or is no certificate");
}

/**
 * One line of JSON. JSON.parse will not do: it rounds large integers, reads 1.0 as 1, and lets a repeated key win.
 * Here an integer is a BigInt, and an object has no prototype, so that "__proto__" is a key like any other.
 */
function parse(line) {
  const INTEGER = /-?(?:0|[1-9][0-9]*)/y;
  const check = (condition) => need(condition, "the line is not one JSON value whose numbers are all integers");
  let [at, values, lists] = [0, 0, 0];

  function peek() {
    while (line[at] === " " || line[at] === "\t" || line[at] === "\r") at++;
    return line[at];
  }

  function take(word) {
    peek();
    const found = line.startsWith(word, at);
    if (found) at += word.length;
    return found;
  }

  function string() {
    check(peek() === '"');
    const from = at++;
    while (at < line.length && line[at] !== '"') at += line[at] === "\\" ? 2 : 1;
    try {
      return JSON.parse(line.slice(from, ++at));
    } catch {
      check(false);
    }
  }

  function itemsUntil(closing, readItem) {
    limit("lists", ++lists);
    if (take(closing)) return;
    do readItem();
    while (take(","));
    check(take(closing));
  }

  function value(depth) {
    limit("nesting", depth);
    limit("values", ++values);
    if (peek() === '"') return string();
    INTEGER.lastIndex = at;
    if (INTEGER.test(line)) {
      limit("digits", INTEGER.lastIndex - at);
      return BigInt(line.slice(at, (at = INTEGER.lastIndex)));
    }
    if (take("[")) {
      const list = [];
      itemsUntil("]", () => list.push(value(depth + 1)));
      return list;
    }
    if (take("{")) {
      const object = Object.create(null);
      itemsUntil("}", () => {
        const key = string();
        need(!(key in object), "a key is repeated");
        check(take(":"));
        object[key] = value(depth + 1);
      });
      return object;
    }
    if (take("true")) return true;
    if (take("false")) return false;
    check(take("null"));
    return null;
  }

  const result = value(0);
  check(peek() === undefined);
  return result;
}

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** The records of a file, one at a time. `number` is that of the last one looked at, from 1. */
class Records {
  constructor(file) {
    this.lines = lines(file);
    this.number = 0;
    this.waiting = null;
  }

  /** The type of the next record; null at the end of the file. */
  async next() {
    if (!this.waiting) {
      this.number++;
      const line = await this.lines.next();
      if (line.done) return null;
      this.waiting = parse(line.value);
      need(isObject(this.waiting) && typeof this.waiting.type === "string", "this is no record of a certificate");
    }
    return this.waiting.type;
  }

  /** The next record, without its type, which must be the one given. */
  async take(type) {
    const found = await this.next();
    need(found !== null, `the file ends where the record “${type}” should come`);
    need(found === type, `the record “${type}” should come here`);
    const record = this.waiting;
    this.waiting = null;
    delete record.type;
    return record;
  }
}
