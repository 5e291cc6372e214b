import subprocess
import sys

import pytest

PROGRAM = """
import highspy
from gmpy2 import mpq
from exactround.lp import Constraint, LinearProgram, hint
from exactround.lp.simplex import Simplex

def ours():
    program = LinearProgram([mpq(1)] * 2, [Constraint({0: mpq(1), 1: mpq(2)}, mpq(3), None)], [0, 0], [None] * 2)
    assert hint.suggest(Simplex(program), warm=False).basis.columns == ["lower", "basic"]

def theirs():
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 2)
    highs.addVar(0, 1)
    assert highs.run() == highspy.HighsStatus.kOk
"""


@pytest.mark.parametrize("order", ["ours(); theirs(); ours()", "theirs(); ours(); theirs()"])
def test_the_callers_own_highs_keeps_its_threads(order):
    """In a fresh process, since the first solve is the one that fixes HiGHS's pool."""
    subprocess.run([sys.executable, "-c", PROGRAM + order], check=True)
