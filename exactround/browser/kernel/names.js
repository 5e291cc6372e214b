// Whether the names tell the units apart. A fingerprint covers the names, and nothing else says who a unit is.

/** Greek and Cyrillic letters, and some marks, with the ASCII characters of the same shape. */
const SAME_SHAPE = new Map(
  [
    ["ABCEHIJKMOPSTXY", "\u0410\u0412\u0421\u0415\u041d\u0406\u0408\u041a\u041c\u041e\u0420\u0405\u0422\u0425\u0423"],
    ["acehijopsxy", "\u0430\u0441\u0435\u04bb\u0456\u0458\u043e\u0440\u0455\u0445\u0443"],
    ["ABEHIKMNOPTXYZ", "\u0391\u0392\u0395\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a7\u03a5\u0396"],
    ["ov--'' ", "\u03bf\u03bd\u2010\u2212\u2019\u02bc\u2800"],
  ].flatMap(([plain, others]) => [...others].map((c, k) => [c, plain[k]])),
);

const asPrinted = (name) =>
  name
    .replace(/\p{White_Space}/gu, " ")
    .replace(/[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}]/gu, "")
    .normalize("NFKD")
    .replace(/[^ -~]/g, (c) => SAME_SHAPE.get(c) ?? c)
    .replace(/ +/g, " ")
    .trim();

/** The names that print like another one, with those that are alike together. */
function alikeNames(names = []) {
  const groups = new Map();
  for (const name of names) {
    const key = asPrinted(name);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(name);
  }
  return [...groups.values()].filter((group) => group.length > 1).flat();
}

/** Whether there are no names, or they only count the units. The flag “id” is no evidence: no fingerprint covers it. */
const areBareNumbers = (names) => !names || [0, 1].some((first) => names.every((name, i) => name === `${first + i}`));
