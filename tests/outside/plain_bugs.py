"""Mistakes to plant in a copy of the plain program: the right text, the wrong one, and cases that each catch it."""

ORDER = "return -max(sizes, default=-math.inf), key, i"
STEP = "stream.coin(backward / (forward + backward))"
ROUNDED = "math.floor(v / unit + Fraction(1, 2))"
WIDTH = "math.ceil(wider / grid) * grid"
TEXT = 'f"exactround:{seed}:{name}"'

BUGS = {
    # The coin
    "a coin that is true above its chance": ("return digit == 1", "return digit == 0", "coin/even draw/one-variable"),
    "bits from the top of a byte": (">> place & 1", ">> 7 - place & 1", "coin/even draw/no-rows"),
    "true when the bits equal the chance": (
        "p == 0:\n                return False",
        "p == 0:\n                return True",
        "coin/equal",
    ),
    "bits read after the last digit": ("if p == 0:", "if False:", "coin/dyadic"),
    "a half written as 0.0111...": ("int(p >= 1)", "int(p > 1)", "coin/dyadic"),
    "a chance in a float": ("self.chances.append(p)", "p = float(p)", "coin/just-above coin/long-equal"),
    "a stream of one block": ("divmod(self.used, 8)", "divmod(self.used % 1088, 8)", "coin/many"),
    "a seed in Latin-1": (TEXT + ".encode()", TEXT + '.encode("latin-1")', "coin/accents draw/accents"),
    "a seed that is normalised": (
        TEXT,
        f'__import__("unicodedata").normalize("NFC", {TEXT})',
        "coin/decomposed draw/decomposed",
    ),
    "a seed that is trimmed": ("{seed}:", "{seed.strip()}:", "coin/spaces draw/spaces"),
    "a seed read as a number": ("{seed}:", "{int(seed)}:", "coin/leading-zero draw/leading-zero"),
    # The fair step
    "an even coin": (STEP, "stream.coin(Fraction(1, 2))", "fair-step/backward fair-step/forward draw/no-rows"),
    "the two chances exchanged": (STEP, STEP.replace("(backward /", "(forward /"), "fair-step/forward draw/no-rows"),
    "always the nearer wall": (STEP, "forward < backward", "fair-step/unlikely"),
    "a draw's step cut at 1": (
        "if longest is not None:",
        "if longest := longest or Fraction(1):",
        "fair-step/beyond-1",
    ),
    "a circuit that is positive on its first variable": (
        "return weights[: k + 1]",
        "return [w / next(filter(None, weights)) for w in weights[: k + 1]]",
        "draw/opening",
    ),
    # Scaling
    "a row kept at 2^32": ("< 2**32", "<= 2**32", "soft-row/shortest-scaled"),
    "a row scaled from 2^31": ("< 2**32", "< 2**31", "soft-row/longest-kept"),
    "no scaling": ("if mu * denominator < 2**32:", "if True:", "soft-row/tiny order/vanishing draw/rounded-alike-0.0"),
    "scaling to 33 bits": ("floor_lg(mu) - 31", "floor_lg(mu) - 32", "soft-row/random-0.0"),
    "entries rounded down": (ROUNDED, "math.floor(v / unit)", "soft-row/random-0.0"),
    "halves rounded to even": (ROUNDED, "round(v / unit)", "soft-row/halves"),
    "a change without its unit": ("end / self.unit", "end", "draw/long-numbers-0.0"),
    # The order
    "ties by number": (ORDER, ORDER.replace("key, i", "i"), "order/one-size draw/no-rows"),
    "ties by falling key": (ORDER, ORDER.replace("key, i", "-key, i"), "order/keys draw/no-rows"),
    "keys cut to 32 bits": (ORDER, ORDER.replace("key, i", "key >> 32, i"), "order/close-keys"),
    "big-endian keys": ('"little"', '"big"', "order/keys draw/no-rows"),
    "signed keys": ('"little"', '"little", signed=True', "order/keys"),
    "small variables first": (ORDER, ORDER.replace("-max", "max"), "order/sizes draw/opening"),
    "no sizes": (ORDER, "return key", "order/sizes draw/growth"),
    "sizes added up": (ORDER, "return -sum(sizes), key", "order/two-rows"),
    "the size 0 for no entry": ("default=-math.inf", "default=0", "order/no-entry"),
    "a size for an entry rounded to 0": ("if row.a.get(i)]", "if i in row.a]", "order/vanishing"),
    "a size rounded once": (
        "abs(row.a[i]).bit_length() + floor_lg(row.unit / row.t)",
        "floor_lg(abs(row.a[i]) * row.unit / row.t)",
        "order/unit",
    ),
    # Soft rows
    "a hard row that is soft too": ('if row.get("hard") or not', "if not", "order/hard draw/floor-to-ceiling"),
    "an own tolerance ignored": ('if "tolerance" in row:', "if False:", "order/own draw/own-tolerance-0.0"),
    "the largest entry of the whole row": (
        "t = max(map(abs, a.values()))",
        "t = max(map(abs, entries(row).values()))",
        "order/fixed",
    ),
    "uniform taken for largest": ('tolerance == "largest"', 'tolerance != "theorem"', "draw/uniform-0.0"),
    "theorem taken for largest": ('tolerance == "largest"', 'tolerance != "uniform"', "draw/theorem-0.0"),
    "Theorem 7's j among the soft rows": (
        "root(j + 1)",
        'root(1 + sum("hard" not in row for row in self.rows[:j]))',
        "draw/theorem-with-hard-0.0",
    ),
    "a room ignored": ("[0, 0] if room == [None, None] else room", "[0, 0]", "draw/room-0.0"),
    "a room used in the flight": ("row.wall(start, 0, 0)", "row.widened(start, 0)", "draw/room-0.0"),
    "no cost": ("if c := system.local(system.cost):", "if c := None:", "order/cost draw/cost-min-0.0"),
    "a cost that may fall freely": ("scaled(c), 0, 0,", "scaled(c), None, 0,", "draw/cost-max-0.0"),
    "a cost with the tolerance 1": ("max(map(abs, c.values()))", "Fraction(1)", "draw/cost-min-0.0"),
    # The widening
    "a growth of 9/8": ("17 * w / 16", "9 * w / 8", "draw/growth"),
    "an opening of a quarter": ("rho / 8", "rho / 4", "draw/opening"),
    "an opening only at first": ("max(17 * w / 16, rho / 8)", "17 * w / 16 or rho / 8", "draw/reopening"),
    "the longest row opens": ("rho = min(", "rho = max(", "draw/opening"),
    "slack rows open too": (" if wall.is_tight(points[-1])]", "]", "draw/reopening"),
    "integral variables in the opening": ("row.a.items() if 0 < z[i] < 1", "row.a.items()", "draw/opening"),
    "a root that is not rounded down": ("math.isqrt(total)", "Fraction(math.sqrt(total))", "draw/root"),
    "a width rounded down": (WIDTH, WIDTH.replace("ceil", "floor"), "draw/six-bits"),
    "a width of seven bits": ("floor_lg(wider) - 5", "floor_lg(wider) - 6", "draw/opening"),
    "a width that is not rounded": (WIDTH, "wider", "draw/six-bits"),
    "coins that start again": (
        "        w = next_width(",
        '        coins = Stream(seed, "coins")\n        w = next_width(',
        "draw/opening",
    ),
    # Quotas and matroids
    "bounds not drawn in": (
        "None if high is None else math.floor(high)",
        "None if high is None else math.ceil(high)",
        "draw/drawn-in draw/outside",
    ),
    "a negative entry": ("if g < 0:", "if False:", "draw/negative"),
    "no row left out": ("for pick in (min, max)):", "for pick in (min, max)) and not a:", "draw/unbreakable"),
    "a slack set kept": (" if wall.high < len(wall.a)]", "]", "draw/slack-set"),
    "no test of the families": (
        "if not split_in_two(sets):",
        "if False:",
        "draw/odd-ring draw/ring-of-five draw/ring-with-matroid",
    ),
    "one family only": ("if not system.is_explicit and any", "if any", "draw/even-ring draw/table-0.0"),
    "two families beside a graph": ("if not system.is_explicit and any", "if False and any", "draw/beside-a-graph"),
    "no rank rows": (
        "([] if system.is_explicit else system.rank_walls)",
        "[]",
        "draw/contracted draw/matched draw/parallel",
    ),
    "elements at 1 not contracted": ("[*chosen, *kept, i]", "[*kept, i]", "draw/contracted"),
    "elements at 1 not counted": (' - sum(y[i] == 1 for i in s["set"])', "", "draw/used-up"),
    "a floor towards 0": ("math.floor(v) + moved[i]", "int(v) + moved[i]", "draw/general-0.0"),
    "a continuous variable that moves": ('instance.get("continuous", [])', "[]", "draw/general-0.0"),
    # The fingerprint
    "keys not sorted": ("sort_keys=True", "sort_keys=False", "fingerprint/smallest fingerprint/indices"),
    "no escapes": ("ensure_ascii=True", "ensure_ascii=False", "fingerprint/controls fingerprint/accents"),
    "an escaped slash": ("sha256(text.", 'sha256(text.replace("d/", "d\\\\/").', "fingerprint/quotes"),
    "the instance's y": ('"y": y}', '"y": instance["y"]}', "fingerprint/repaired"),
    # The fair profile
    "scales rounded down": ("self.n, up=True", "self.n, up=False", "fair-plan/scales"),
    "N left at 32": ("max(self.f, 32)", "32", "fair-plan/above-32"),
    "a g that is too small": ("g * g > 8 * f", "g * g >= 8 * f", "fair-plan/square"),
    "a tail taken for 0": ("-min(exponent, 700)", "-min(exponent, 800)", "fair-plan/just-below"),
    "a tail above 1": ("return min(1, 2 *", "return min(2, 2 *", "fair-plan/equality"),
    "no cost in C": ("bool(self.cost) + ", "", "fair-plan/cost"),
    "pairs compared by their shares": ('plan["p"]', 'plan["share"]', "fair-plan/no-promise"),
    "the cube's constants": ('if system.instance["matroid"]["kind"] == "free"', "if True", "fair-plan/free-uniform"),
    "a default lambda from n": ("< self.f / 16", "< len(system.y) / 16", "fair-plan/default"),
    "no caps": ("enumerate(self.caps(alpha))", "enumerate([1] * self.f)", "fair-run/capped-0.0"),
    "no stream for a snap": ("if abs(length) < 1:", "if False:", "fair-run/cube-0.0"),
    "a fair walk with an even coin": ("coin(down / (up + down))", "coin(0.5)", "fair-run/cube-0.0"),
    "no stop at T": ('plan["steps"]):\n        tight', "9999):\n        tight", "fair-run/capped-0.0"),
    "a snap with no coin": (
        "z = target if next(streams).coin(Fraction(1, 2)) else mirror",
        "z = next(streams) and target",
        "fair-run/snaps-0.0",
    ),
    # The promise
    "a row counted from 0": ("self.live.index(k) + 1", "self.live.index(k)", "promise/position"),
    "a dead row counted": ("enumerate(self.rows) if a]", "enumerate(self.rows)]", "promise/dead-row"),
    "no wall of M2": ("min(first, second, fourth)", "min(first, fourth)", "promise/many-rows"),
    "no wall of M4": ("min(first, second, fourth)", "min(first, second)", "promise/sparse"),
    "a cost that cannot move": ("bool(system.local(system.cost))", "bool(system.cost)", "promise/dead-cost"),
    "no cap on the promise": (" + last, max(low, high))", " + last)", "promise/trivial"),
    "no retry": ("after if len(after.active) <= own.sizes[r + 1] else system", "after", "promise-run/retried-0.0"),
    "streams that start again": ('["seed"], streams)]', '["seed"])]', "promise-run/held-0.0"),
}
