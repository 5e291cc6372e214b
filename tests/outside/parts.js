// The random bits and the truncation in doubles, written from the docs alone.
//
//     exactround vectors --kind bits,truncation --skip-exact --run 'node tests/outside/parts.js'
"use strict";
const { createHash } = require("node:crypto");
const { createInterface } = require("node:readline");

function number(text) {
  const [p, q = 1] = text.split("/");
  return Number(p) / Number(q);
}

const dot = (a, x) => a.reduce((sum, entry, i) => sum + entry * x[i], 0);

function bits({ seed, step, count }) {
  const hash = createHash("shake256", { outputLength: Math.ceil(count / 8) });
  const bytes = hash.update(`exactround:${seed}:${step}`).digest();
  return { signs: Array.from({ length: count }, (_, h) => "-+"[(bytes[h >> 3] >> (h & 7)) & 1]).join("") };
}

function reach(value, rate, min, max) {
  return Math.abs(rate) < 1e-12 ? 1 : ((rate > 0 ? max : min) - value) / rate;
}

function truncation(input) {
  const x = input.x.map(number);
  const d = input.d.map(number);
  const cube = x.map((value, i) => reach(value, d[i], 0, 1));
  const rows = input.rows.map(({ a, min = "-Infinity", max = "Infinity" }) =>
    reach(dot(a.map(number), x), dot(a.map(number), d), number(min), number(max)),
  );
  return { mu: Math.max(0, Math.min(1, ...cube, ...rows)) };
}

createInterface({ input: process.stdin }).on("line", (line) => {
  const { id, kind, input } = JSON.parse(line);
  const part = { bits, truncation }[kind];
  console.log(JSON.stringify(part ? { id, output: part(input) } : { id, unsupported: true }));
});
