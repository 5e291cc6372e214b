"""Every sentence of a verdict of success. It decides nothing, and only words the facts that the checks have left."""

from ..binding.expectation import Expectation
from ..kernel.run import Run
from ..kernel.verdict import Verdict
from .headline import headline, outcome
from .parameters import parameters, settings
from .proved import proved
from .trusted import trusted


def success(run: Run, expectation: Expectation) -> Verdict:
    return Verdict(
        verified=True,
        message=headline(run, expectation),
        problem=run.problem,
        status=run.result["status"],
        proved=tuple(proved(run, expectation)),
        settings=tuple(settings(run, expectation)),
        trusted=tuple(trusted(run, expectation)),
        parameters=parameters(run),
        outcome=outcome(run, expectation),
    )
