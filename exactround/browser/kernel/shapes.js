// The form of each value. A shape takes a parsed value and the name of its place, and returns the value ready for use.

const shape = (what, holds) => (value, place) => {
  need(holds(value), `${place} must be ${what}`);
  return value;
};
const narrowed = (wider, what, holds) => (value, place) => shape(what, holds)(wider(value, place), place);

const anything = (value) => value;
const oneOf = (...allowed) => shape(allowed.join(" or "), (value) => allowed.includes(value));
const orNull = (other) => (value, place) => (value === null ? null : other(value, place));
const boolean = oneOf(true, false);
const text = shape("a string", (value) => typeof value === "string");
const integer = shape("an integer", (value) => typeof value === "bigint");
const label = shape("a string or an integer", (value) => typeof value === "string" || typeof value === "bigint");
const nameShape = (value, place) => `${label(value, place)}`; // The names 1 and "1" are one.
const atLeast = (low) => narrowed(integer, `at least ${low}`, (k) => k >= low);
const count = atLeast(0n);

function rational(value, place) {
  const parts = /^(0|-?[1-9][0-9]*)(?:\/([1-9][0-9]*))?$/.exec(text(value, place));
  need(parts && parts[2] !== "1", `${place} must be an integer or a fraction p/q`);
  limit("digits", Math.max(parts[1].length, parts[2]?.length ?? 0));
  const [num, den] = [BigInt(parts[1]), BigInt(parts[2] ?? 1)];
  need(gcd(num, den) === 1n, `${place} must be in lowest terms`);
  return new Rational(num, den);
}
const positive = narrowed(rational, "positive", (r) => r.num > 0n);
const notNegative = narrowed(rational, "at least 0", (r) => r.num >= 0n);

const listOf = (item, length) => (value, place) => {
  need(Array.isArray(value), `${place} must be a list`);
  need(length === undefined || value.length === length, `${place} must have ${length} items, and has ${value.length}`);
  return value.map((each, k) => item(each, `${place}[${k}]`));
};

/** An object with exactly these keys. One that ends in "?" may be absent; one whose shape is false must be. */
const objectOf = (shapes) => (value, place) => {
  need(isObject(value), `${place} must be an object`);
  const result = {};
  for (const [marked, item] of Object.entries(shapes)) {
    const key = marked.replace("?", "");
    if (item && key in value) result[key] = item(value[key], `${place}.${key}`);
    else need(!item || key !== marked, `${place} lacks the key “${key}”`);
  }
  need(Object.keys(result).length === Object.keys(value).length, `${place} has a key that does not belong there`);
  return result;
};

const vector = (n) => listOf(rational, n);
const indexBelow = (n) => (value, place) => Number(narrowed(count, `below ${n}`, (i) => i < n)(value, place));
const setBelow = (n) =>
  narrowed(listOf(indexBelow(n)), "strictly increasing", (set) => set.every((i, k) => k === 0 || set[k - 1] < i));

/** A row's `a`, as a sparse row. */
const entriesBelow = (n) => (value, place) => {
  need(isObject(value), `${place} must be an object`);
  const entries = Object.keys(value).map((key) => {
    need(/^(0|[1-9][0-9]*)$/.test(key) && Number(key) < n, `each key of ${place} must be an index below ${n}`);
    return [Number(key), rational(value[key], `${place}[${key}]`)];
  });
  return entries.filter(([, a]) => !a.isZero());
};
