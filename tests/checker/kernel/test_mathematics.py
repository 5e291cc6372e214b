"""The checker's own matroids and arithmetic, against brute force, sympy and mpmath."""

import itertools
import random
from fractions import Fraction as F

import gmpy2
import pytest
import sympy

from exactround.checker.kernel import exact, matroids
from exactround.checker.kernel.rules import Rejected, require_equal, show
from exactround.checker.kernel.schema import parse_record
from exactround.checker.walks.trace import seeded_signs
from tests.checker import reference
from tests.checker.builder import Builder, system
from tests.checker.generated import KINDS, random_matroid
from tests.checker.reference import mp, real, subsets


def built(spec, n, oracle=None):
    header = Builder("relax", system(n, matroid=spec)).header
    return matroids.build_matroid(parse_record(header)["instance"]["matroid"], n, [], oracle)


@pytest.mark.parametrize("kind", [*KINDS, "oracle"])
def test_greedy_agrees_with_the_definition(kind):
    rng, n = random.Random(kind), 5
    for _ in range(4):
        spec = random_matroid(rng, n, "transversal" if kind == "oracle" else kind)
        sets = {frozenset(some) for some in subsets(range(n)) if reference.independent(spec, n, some)}
        matroid = built({"kind": "oracle"}, n, sets.__contains__) if kind == "oracle" else built(spec, n)
        assert matroid.rank == max(map(len, sets))
        for some in subsets(range(n)):
            rng.shuffle(some)
            chosen = []
            for e in some:
                chosen += [e] * (frozenset([*chosen, e]) in sets)
            assert matroid.greedy(some) == chosen
            assert matroid.independent(some) == (chosen == some)
            others = [e for e in range(n) if e not in chosen]
            assert matroid.extensions(chosen, others) == [e for e in others if frozenset([*chosen, e]) in sets]


def test_a_matching_is_mended_along_a_long_path():
    n = 3000
    chain = matroids.Transversal(n + 1, [[0, n - 1, n], *([e - 1, e] for e in range(1, n - 1)), [n - 2]])
    assert chain.greedy(range(n + 1)) == list(range(n))


def test_laminarity_and_exchange_agree_with_their_definitions():
    for family in itertools.combinations(subsets(range(4)), 3):
        sets = list(map(set, family))
        assert matroids.is_laminar(list(family)) == all(a <= b or b <= a or not a & b for a in sets for b in sets)
        exchange = all(any(a - {e} | {f} in sets for f in b - a) for a in sets for b in sets for e in a - b)
        assert matroids.Bases(4, list(family)).exchanges() == exchange


def test_elimination_finds_the_rank():
    rng = random.Random(0)
    for _ in range(60):
        rows = [[rng.choice([0, 0, 1, -2, 6]) for _ in range(4)] for _ in range(rng.randint(1, 5))]
        span = exact.Span()
        assert sum(span.add(exact.Row.of(enumerate(map(F, row)))) for row in rows) == sympy.Matrix(rows).rank()


def test_primes():
    pseudoprimes = [2047, 3215031751, 341550071728321, 3825123056546413051]
    for p in [*range(1500), *pseudoprimes, 2**61 - 1, 2**64 - 59, 2**64 - 1]:
        assert exact.is_prime(p) == sympy.isprime(p)


@pytest.mark.parametrize("digits", [1, 571, 572, 600, 601, 5000, 20001])
def test_long_decimals(digits):
    for value in (10**digits, -(10**digits) - 7, random.Random(digits).randrange(10**digits)):
        text = gmpy2.mpz(value).digits()
        assert exact.to_decimal(value) == text
        assert exact.from_decimal(text) == value


def test_roots_and_logarithms_round_down():
    for x in [1, 2, 3, 1024, F(7, 3), F(2**40 - 1, 2**20), 2_000_000]:
        assert exact.lg(x) == reference.lg(x)
        assert exact.root(x) ** 2 <= x < (exact.root(x) + F(1, 2**20)) ** 2
    assert exact.floor_root(F(35, 4)) == 2
    for value, p, q in itertools.product(range(-7, 8), range(10), range(10)):
        assert exact.at_most_two_roots(F(value), F(p), F(q)) == (abs(value) <= mp.sqrt(p) + mp.sqrt(q))


def test_an_exponential_is_enclosed():
    rng = random.Random(0)
    for t in [F(rng.randrange(1, 10**6), rng.choice([10**4, 10**5, 10**6, 10**25])) for _ in range(500)]:
        low, high = exact._exponential(t, 64)
        assert low <= mp.exp(-real(t)) * 2**64 <= high <= low + 2**20


def test_a_sum_of_exponentials_is_decided_however_close():
    rng = random.Random(0)
    for _ in range(40):
        exponents = [rng.choice([F(0), F(1, 3), F(rng.randrange(1, 900), 7), F(1, 10**30)]) for _ in range(3)] + [F(2)]
        scale = 2 ** rng.choice([20, 58, 62, 64, 126, 300])
        below = F(int(mp.floor(sum(mp.exp(-real(t)) for t in exponents) * scale)), scale)
        assert not exact.exponentials_below(exponents, below)
        assert exact.exponentials_below(exponents, below + F(1, scale))
    assert not exact.exponentials_below([F(0)] * 2, F(2))
    assert exact.exponentials_below([F(0), F(1, 10**50000)], F(2))
    assert not exact.exponentials_below([F(0), F(10**50000)], F(1))


def test_signs_follow_the_published_stream():
    # SHAKE-256 of "exactround:7:12" begins with the bytes 01 af 56 (openssl dgst -shake256).
    assert seeded_signs(7, 12, 17) == "+-------++++-+-+-"


def test_figures_are_shown_briefly():
    assert [show(v) for v in (F(-3, 7), 10**20, None, True, "é", {})] == [
        *("-3/7", "100000000000000000000", "nothing", "true", "'\\xe9'", "an object")
    ]
    assert show(F(2, 3) + F(1, 10**20)) == "about 0.6666667"
    assert show(-(10**6000) * 3 - 1) == "about -3.000000e+6000"
    assert show(F(1, 8 * 10**6000)) == "about 1.250000e-6001"
    assert show(list(range(9))) == "[0, 1, 2, 3, 4, 5, 6, 7, ...]"
    assert difference({"a": [1, F(1, 2)]}, {"a": [1, 2]}, "x") == "x['a'][1]: claimed 1/2, derived 2, difference -3/2"
    assert difference([1], [1, 2], "x") == "the length of x: claimed 1, derived 2, difference -1"


def difference(claimed, derived, what):
    with pytest.raises(Rejected) as caught:
        require_equal(claimed, derived, "result.value", what)
    return str(caught.value)
