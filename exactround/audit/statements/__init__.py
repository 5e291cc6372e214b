"""The paper's statements in our words, each with the code that implements it and with its checks."""

import difflib
import re
from collections.abc import Sequence

from ...errors import InputError
from ..machinery.checks import Statement
from .cited import THEOREM_1, THEOREM_2, THEOREM_3
from .claim_1 import CLAIM_1
from .claim_2 import CLAIM_2
from .claim_3 import CLAIM_3
from .claim_4 import CLAIM_4
from .claim_5 import CLAIM_5
from .fact_1 import FACT_1
from .fact_2 import FACT_2
from .lemmas import LEMMA_1, LEMMA_2, LEMMA_3
from .observation_1 import OBSERVATION_1
from .remarks import REMARK_BUDGET, REMARK_ERROR, REMARK_GROUPS, REMARK_RESCALING
from .routing import COROLLARY_2, THEOREM_10
from .theorem_6 import THEOREM_6
from .theorem_7 import THEOREM_7
from .theorem_8 import COROLLARY_1, THEOREM_8
from .theorem_9 import THEOREM_9
from .theorems_4_5 import THEOREM_4, THEOREM_5
from .variant_fair import VARIANT_FAIR
from .variant_leaping import VARIANT_LEAPING

STATEMENTS = (
    *(THEOREM_1, THEOREM_2, THEOREM_3, THEOREM_4, THEOREM_5, THEOREM_6, THEOREM_7, THEOREM_8, THEOREM_9, THEOREM_10),
    *(LEMMA_1, LEMMA_2, LEMMA_3, CLAIM_1, CLAIM_2, CLAIM_3, CLAIM_4, CLAIM_5, OBSERVATION_1, COROLLARY_1, COROLLARY_2),
    *(FACT_1, FACT_2, REMARK_BUDGET, REMARK_ERROR, REMARK_GROUPS, REMARK_RESCALING),
    *(VARIANT_FAIR, VARIANT_LEAPING),
)


def select(ids: Sequence[str] | None) -> list[Statement]:
    """The statements with these ids, or all, in the order above. `Claim 3` and `claim3` stand for `claim-3`."""
    if ids is None:
        return list(STATEMENTS)
    known = {_bare(statement.id): statement.id for statement in STATEMENTS}
    wanted = set()
    for name in [ids] if isinstance(ids, str) else ids:
        if (bare := _bare(str(name))) not in known:
            close = difflib.get_close_matches(bare, known, 1, 0.7)
            hint = f"did you mean {known[close[0]]}? " if close else ""
            raise InputError(f"there is no statement {name!r}; {hint}`exactround audit --list` names them all")
        wanted.add(known[bare])
    return [statement for statement in STATEMENTS if statement.id in wanted]


def _bare(name: str) -> str:
    return re.sub(r"[-_ ]", "", name.lower())
