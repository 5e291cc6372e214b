// The two ways in which a check stops short, and the limits on its size.

/** The certificate is false or malformed. The message quotes no text from it, only numbers. */
class Rejected extends Error {}

/** There is no verdict: the certificate is of a kind that this program does not know, or is too large. */
class CannotJudge extends Error {}

function need(condition, otherwise) {
  if (!condition) throw new Rejected(otherwise);
}

const LIMITS = {
  variables: 500_000,
  rows: 200_000,
  digits: 200_000, // in one integer
  nesting: 64,
  values: 8_000_000, // in one record
  lists: 500_000, // and objects, in one record
  record: 2 ** 27, // bytes in one line
  work: Infinity, // bits in all the long numbers that are made; see `allowWork`
};

function limit(name, amount) {
  if (amount > LIMITS[name]) {
    const message = `it is over this page's limit “${name}”, which is ${LIMITS[name].toLocaleString("en")}`;
    throw Object.assign(new CannotJudge(message), { limit: name });
  }
}

let work = 0;

/** One long number in a small file could be multiplied into gigabytes. So a file may cost in proportion to its size. */
function allowWork(fileSize) {
  [work, LIMITS.work] = [0, 2 ** 30 + 2 ** 15 * fileSize];
}

const [LONG, MINUS_LONG] = [1n << 2048n, -1n << 2048n];

/** Count a long number's bits, to within a factor of 2. */
function metered(k) {
  if (k < LONG && k > MINUS_LONG) return k;
  let length = 2048;
  while (BigInt.asIntN(2 * length, k) !== k) length *= 2;
  limit("work", (work += length));
  return k;
}
