// Rationals in lowest terms, over BigInt. No floating-point number decides anything in this program.

const abs = (k) => (k < 0n ? -k : k);

/** The binary length of |k|. */
function bits(k) {
  const hex = abs(k).toString(16);
  return k === 0n ? 0 : 4 * (hex.length - 1) + parseInt(hex[0], 16).toString(2).length;
}

function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

const lcm = (a, b) => (a / gcd(a, b)) * b;

/** ⌊√k⌋, by Newton's method from above. */
function isqrt(k) {
  if (k < 2n) return k;
  let root = 1n << BigInt((bits(k) + 1) >> 1);
  for (let next; (next = (root + k / root) >> 1n) < root;) root = next;
  return root;
}

class Rational {
  /** The caller promises lowest terms and den > 0; `ratio` takes any two integers. */
  constructor(num, den) {
    this.num = metered(num);
    this.den = metered(den);
  }

  plus(other) {
    if (other.num === 0n) return this;
    const shared = gcd(this.den, other.den);
    const num = this.num * (other.den / shared) + other.num * (this.den / shared);
    const common = gcd(num, shared); // Nothing else can cancel.
    return new Rational(num / common, (this.den / shared) * (other.den / common));
  }

  times(other) {
    const g = gcd(this.num, other.den);
    const h = gcd(other.num, this.den);
    return new Rational((this.num / g) * (other.num / h), (this.den / h) * (other.den / g));
  }

  over(other) {
    if (other.num === 0n) throw new RangeError("division by zero");
    return this.times(new Rational(other.num < 0n ? -other.den : other.den, abs(other.num)));
  }

  /** −1, 0 or 1, as this is below, at or above the other. */
  compare(other) {
    const difference = this.num * other.den - other.num * this.den;
    return difference < 0n ? -1 : difference > 0n ? 1 : 0;
  }

  floor() {
    const quotient = this.num / this.den; // BigInt division goes towards zero.
    return this.num < 0n && this.den > 1n ? quotient - 1n : quotient;
  }

  /** ⌊lg r⌋, the greatest integer e with 2ᵉ ≤ r, for r > 0. */
  floorLg() {
    const e = bits(this.num) - bits(this.den);
    return this.below(twoTo(e)) ? e - 1 : e;
  }

  minus(other) {
    return this.plus(other.negated());
  }
  negated() {
    return new Rational(-this.num, this.den);
  }
  abs() {
    return new Rational(abs(this.num), this.den);
  }
  squared() {
    return new Rational(this.num ** 2n, this.den ** 2n);
  }
  ceil() {
    return -this.negated().floor();
  }
  nearest() {
    return this.plus(HALF).floor();
  }
  fraction() {
    return this.minus(whole(this.floor()));
  }
  equals(other) {
    return this.num === other.num && this.den === other.den;
  }
  below(other) {
    return this.compare(other) < 0;
  }
  atMost(other) {
    return this.compare(other) <= 0;
  }
  isZero() {
    return this.num === 0n;
  }
  isInteger() {
    return this.den === 1n;
  }
  toString() {
    return this.den === 1n ? `${this.num}` : `${this.num}/${this.den}`;
  }
}

const whole = (k) => new Rational(BigInt(k), 1n);
const ratio = (p, q) => whole(p).over(whole(q));
const twoTo = (e) => (e >= 0 ? whole(1n << BigInt(e)) : new Rational(1n, 1n << BigInt(-e)));
const [ZERO, HALF, ONE] = [whole(0), ratio(1, 2), whole(1)];

const sum = (values) => values.reduce((total, value) => total.plus(value), ZERO);
const least = (values) => values.reduce((a, b) => (b.below(a) ? b : a));
/** The largest of values that are not negative; 0 if there is none. */
const largest = (values) => values.reduce((a, b) => (a.below(b) ? b : a), ZERO);
const distance = (x, y) => sum(x.map((value, i) => value.minus(y[i]).abs()));
const samePoint = (x, y) => x.every((value, i) => value.equals(y[i]));

/** A sparse row is a list of [index, entry], with no entry 0. */
const dot = (row, x) => row.reduce((total, [i, a]) => (x[i].isZero() ? total : total.plus(a.times(x[i]))), ZERO);

/** An interval is [low, high], with null for a side that is unbounded. */
const inside = (value, [low, high]) => (!low || low.atMost(value)) && (!high || value.atMost(high));
const widened = ([low, high], by) => [low && low.minus(by), high && high.plus(by)];
const clamped = (value, [low, high]) => (low && value.below(low) ? low : high && high.below(value) ? high : value);
const neighbours = (value) => [whole(value.floor()), whole(value.ceil())];
const isRounding = (x, y) => x.isInteger() && inside(x, neighbours(y));

const indices = (n) => Array.from({ length: n }, (_, i) => i);
