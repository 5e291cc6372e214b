import random
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from gmpy2 import mpq, mpz

from exactround.arithmetic.numbers import decimal_text, parse_number, rational, short_decimals, text
from exactround.arithmetic.vectors import sparse_dot, sparse_dots
from exactround.errors import InputError, LimitError


@pytest.mark.parametrize(
    ("spelling", "p", "q"),
    [
        ("0", 0, 1),
        ("-0.0", 0, 1),
        ("007", 7, 1),
        ("010/08", 5, 4),
        ("1e-3", 1, 1000),
        ("-.5", -1, 2),
        ("-1.", -1, 1),
        ("+1/2", 1, 2),
        ("1 / 2", 1, 2),
        ("−2.5E+1", -25, 1),
        ("1e−2", 1, 100),
        (" 3\t", 3, 1),
    ],
)
def test_the_grammar(spelling, p, q):
    value = parse_number(spelling)
    assert type(value) is mpq
    assert value == mpq(p, q)


@pytest.mark.parametrize(
    "spelling",
    ["", ".", "-", "e3", "1e", "1 2", "1,5", "1_000", "0x10", "1/-2", "1.5/2", "1/0", "--1", "nan", "inf", "٣", "½"],
)
def test_what_is_not_a_number_is_refused_with_its_place(spelling):
    with pytest.raises(InputError, match=r"^cost 3: "):
        parse_number(spelling, "cost 3")


def test_decimals_agree_with_the_standard_library():
    rng = random.Random(0)
    for _ in range(2000):
        spelling = f"{rng.choice(['', '+', '-'])}{rng.randrange(10**20)}.{rng.randrange(999):05}e{rng.randint(-40, 40)}"
        assert parse_number(spelling) == Fraction(spelling)


def test_long_numbers_pass_pythons_limit_on_digits():
    value = mpq(mpz(10) ** 5000 + 1, mpz(3) ** 11000)
    assert parse_number(text(value)) == value
    assert text(rational(10**5000)) == "1" + "0" * 5000


@pytest.mark.parametrize(
    "spelling", ["1e999999999", "1e-999999999", "1e" + "9" * 5000, "1" * 100_001, "1/" + "1" * 100_001], ids=len
)
def test_oversized_numbers_reach_a_limit(spelling):
    with pytest.raises(LimitError, match="--limit"):
        parse_number(spelling)


@pytest.mark.parametrize(
    "tenth",
    [0.1, np.float64(0.1), np.float32(0.1), Decimal("0.1"), Fraction(1, 10), sympy.Rational(1, 10), sympy.Float(0.1)],
)
def test_a_float_is_the_decimal_that_it_prints_as(tenth):
    assert type(rational(tenth)) is mpq
    assert rational(tenth) == mpq(1, 10)


def test_float_noise_is_kept():
    assert rational(0.1 + 0.2) == mpq(30000000000000004, 10**17)


@pytest.mark.parametrize("seven", [7, np.int8(7), np.uint64(7), mpz(7), sympy.Integer(7), 7.0, "7"])
def test_integers_of_every_type(seven):
    assert type(rational(seven)) is mpq
    assert rational(seven) == 7


@pytest.mark.parametrize(
    "value",
    [True, np.True_, None, float("nan"), float("inf"), Decimal("NaN"), 1j, sympy.sqrt(2), sympy.oo, [10**5000], {}],
    ids=lambda value: type(value).__name__,
)
def test_other_values_are_refused(value):
    with pytest.raises(InputError, match=r"^y: "):
        rational(value, "y")


def test_decimal_text_rounds_as_the_standard_library_does():
    rng, context = random.Random(1), Context(prec=6, rounding=ROUND_HALF_UP)
    for _ in range(2000):
        p, q = rng.randint(-(10 ** rng.randint(1, 30)), 10**7), rng.randint(2, 10 ** rng.randint(1, 30))
        if p % q:
            assert Decimal(decimal_text(mpq(p, q))) == context.divide(p, q)


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (0, "0"),
        (1234567, "1234567"),
        (mpq(-1, 3), "-0.333333"),
        (mpq(9999999, 10**7), "1"),
        (mpq(3, 10**5000), "3e-5000"),
    ],
    ids=range(5),
)
def test_decimal_text(value, shown):
    assert decimal_text(value) == shown


def test_a_column_of_short_decimals_is_read_as_the_standard_library_does():
    texts = ["0", "-0", "007", "010.080", "-0.5", "-00.05", "9" * 30 + "." + "0" * 29 + "1", "007", "2.50"]
    assert short_decimals(texts) == list(map(Fraction, texts))
    for odd in ("1 2", "1\n2", "1\n", "", "1e3", "1/2", "0x10", "1_0", "١", "1.", "+1", "1" * 31):
        assert short_decimals([*texts, odd]) is None


@pytest.mark.parametrize("length", [0, 1, 999, 1000, 4097])
def test_long_and_short_rows_give_the_plain_sum(length):
    rng = random.Random(length)
    a = {i: mpq(rng.randint(-99, 99), rng.randint(1, 60)) for i in rng.sample(range(5000), length)}
    ones = dict.fromkeys(a, mpq(1))
    for x in ([mpq(rng.randrange(4), 3) for _ in range(5000)], [mpq(0)] * 5000):
        plain = [sum(entry * x[i] for i, entry in row.items()) for row in (a, ones)]
        assert [sparse_dot(a, x), sparse_dot(ones, x)] == sparse_dots([a, ones], x) == plain
