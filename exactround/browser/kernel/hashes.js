// The seed's random bits and the draw's fingerprint (replay.md).

const rotated = (lane, by) => BigInt.asUintN(64, lane << by) | (lane >> (64n - by));

/** Keccak-f[1600] of FIPS 202, in place, on 25 lanes of 64 bits. Lane (x, y) is at x + 5y. */
function keccak(lanes) {
  let register = 1; // The shift register that yields the round constants.
  for (let round = 0; round < 24; round++) {
    const parity = [0, 1, 2, 3, 4].map((x) => lanes[x] ^ lanes[x + 5] ^ lanes[x + 10] ^ lanes[x + 15] ^ lanes[x + 20]);
    const theta = parity.map((_, x) => parity[(x + 4) % 5] ^ rotated(parity[(x + 1) % 5], 1n));
    const moved = lanes.map((lane, k) => lane ^ theta[k % 5]);
    for (let t = 0, x = 1, y = 0, lane = moved[1]; t < 24; t++) {
      // ρ and π
      [x, y] = [y, (2 * x + 3 * y) % 5];
      [lane, moved[x + 5 * y]] = [moved[x + 5 * y], rotated(lane, BigInt((((t + 1) * (t + 2)) / 2) % 64))];
    }
    for (let y = 0; y < 25; y += 5) {
      // χ
      for (let x = 0; x < 5; x++) lanes[y + x] = moved[y + x] ^ (~moved[y + ((x + 1) % 5)] & moved[y + ((x + 2) % 5)]);
    }
    for (let j = 0n; j < 7n; j++) {
      // ι
      if (register & 1) lanes[0] ^= 1n << ((1n << j) - 1n);
      register = ((register << 1) ^ (register & 0x80 ? 0x71 : 0)) & 0xff;
    }
  }
}

/** The output of SHAKE-256 on a text, without end, as little-endian integers of eight bytes. */
function* shake256(message) {
  const RATE = 136;
  const bytes = new TextEncoder().encode(message);
  const padded = new Uint8Array(bytes.length + RATE - (bytes.length % RATE));
  padded.set(bytes);
  padded[bytes.length] ^= 0x1f;
  padded[padded.length - 1] ^= 0x80;
  const [view, lanes] = [new DataView(padded.buffer), Array(25).fill(0n)];
  for (let block = 0; block < padded.length; block += RATE) {
    for (let k = 0; k < RATE / 8; k++) lanes[k] ^= view.getBigUint64(block + 8 * k, true);
    keccak(lanes);
  }
  for (;;) {
    yield* lanes.slice(0, RATE / 8);
    keccak(lanes);
  }
}

const stream = (seed, name) => shake256(`exactround:${seed}:${name}`);

function* bitsOf(words) {
  for (const word of words) for (let k = 0n; k < 64n; k++) yield ((word >> k) & 1n) === 1n;
}

/** The coin with the chance p/q, which reads as many of the bits as it needs. */
function toss(randomBits, p, q) {
  for (;;) {
    p *= 2n;
    const digit = p >= q;
    if (digit) p -= q;
    if (randomBits.next().value !== digit) return digit;
    if (p === 0n) return false;
  }
}

/** JSON with no white space, sorted keys, and nothing but printable ASCII. A rational is its string. */
function canonical(value) {
  if (value instanceof Rational) return `"${value}"`;
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (isObject(value))
    return `{${Object.keys(value)
      .sort()
      .map((key) => `${canonical(key)}:${canonical(value[key])}`)}}`;
  if (typeof value !== "string") return `${value}`;
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** `instance` is the header's, as it was parsed. */
async function fingerprint(instance, tolerance, y) {
  if (!crypto.subtle) throw new CannotJudge("the browser offers no SHA-256 here. Save this page, and open the file");
  const bytes = new TextEncoder().encode(canonical({ draw: 1, instance, tolerance, y }));
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
