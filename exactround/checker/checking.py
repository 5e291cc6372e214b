"""The way in: the kernel, joined with the checks of how a run came to its result."""

import os

from .kernel.certificate import judge
from .kernel.limits import exceeded
from .kernel.matroids import Oracle
from .kernel.reader import Records, opened
from .kernel.shapes import Record
from .kernel.userfile import read_instance
from .kernel.verdict import LimitReached, Verdict
from .kernel.work import metered
from .replay.draw import replay_draw
from .walks.course import follow_walks


def check(
    certificate: str | os.PathLike[str],
    instance: str | os.PathLike[str] | Record | None = None,
    oracle: Oracle | None = None,
) -> Verdict:
    """A verdict that is true only if every record of the certificate holds.

    With `instance`, a JSON file or its parsed contents, the certificate must be about that instance. With `oracle`,
    the independence test of an oracle's matroid is asked in place of the recorded answers, which must agree with it.
    Raises Unreadable or LimitReached where there is no verdict.
    """
    try:
        users = None if instance is None else read_instance(instance)
        with metered(), opened(certificate) as file:
            return judge(Records(file), users, oracle, follow_walks, replay_draw)
    except RecursionError:
        raise exceeded("nesting", "the depth that Python can follow, or the nesting,") from None
    except MemoryError:
        raise LimitReached("there is not enough memory to check this certificate") from None
