// Numbers and names, as the auditor sees them.

const grouped = (k) => k.toLocaleString("en");
const counted = (k, noun, plural = `${noun}s`) => `${grouped(k)} ${Number(k) === 1 ? noun : plural}`;

/** k / 10^places, with no zeros at the end. */
function decimal(k, places) {
  const digits = `${abs(k)}`.padStart(places + 1, "0");
  const point = digits.length - places;
  return `${k < 0n ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, "");
}

/** The exact value where that is short, and otherwise "≈" and about so many digits. */
function figure(r, digits = 7) {
  if (abs(r.num) < 10n ** 24n && 10n ** 9n % r.den === 0n) return decimal((r.num * 10n ** 9n) / r.den, 9);
  if (abs(r.num) < r.den && r.den < 1000n) return `${r}`;
  const exponent = `${abs(r.num)}`.length - `${r.den}`.length;
  const shifted = (places) => r.times(places < 0 ? ratio(1, 10n ** BigInt(-places)) : whole(10n ** BigInt(places)));
  if (exponent < -6 || exponent > 20) return `≈\u00a0${decimal(shifted(7 - exponent).nearest(), 7)}e${exponent}`;
  const places = Math.max(2, digits - exponent);
  return `≈\u00a0${decimal(shifted(places).nearest(), places)}`;
}

function interval([low, high]) {
  if (low && high) return low.equals(high) ? figure(low) : `${figure(low)} to ${figure(high)}`;
  return low ? `≥\u00a0${figure(low)}` : high ? `≤\u00a0${figure(high)}` : "any";
}

const speltOut = (c) => `\\u{${c.codePointAt(0).toString(16)}}`;

/** Text from the certificate. What is invisible, or could reorder the text around it, is spelt out. */
const visible = (name) => `${name}`.replace(/(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/gu, speltOut);

/** The first few of these names, in quotes. */
function someOf(names, shown = visible) {
  const first = names.slice(0, 8).map((name) => `“${shown(name)}”`);
  return first.join(", ") + (names.length > first.length ? ` and ${grouped(names.length - first.length)} more` : "");
}

/** An option or an override, whole. */
function setting(value) {
  if (Array.isArray(value)) return `[${value.map(setting).join(", ")}]`;
  return typeof value === "string" ? `“${visible(value)}”` : `${value}`;
}
