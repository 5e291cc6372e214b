"""A table that is not the one that the run read."""

from gmpy2 import mpq

from ...errors import InputError
from ..tables.figures import Figures
from ..tables.sheet import At
from .spelling import exact_text

OTHER_CELLS = "it is not the table that the run read: a cell beside the answer was changed, moved, added or removed"


class AnswerDiffers(InputError):
    """The file can be read, but what stands around its answer is not what the run read."""


def require_total(figures: Figures, at: At, stated: mpq, true: mpq) -> None:
    if stated != true:
        raise AnswerDiffers(
            f"{figures.place(*at)}: the total is {exact_text(stated)}, but its cells add up to {exact_text(true)}"
        )
