"""Have Coq check the proofs of certificates/proofs. docs/proofs.md says what they prove.

`.ci/proofs` runs this file as a script, with nothing installed, so it imports only the standard library.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

FOLDER = Path(__file__).with_name("coq")
"""A link to certificates/proofs, and in an installed package a copy."""

THEOREMS = {
    "theorem-4": ("theorem_4",),
    "theorem-5": ("theorem_5",),
    "theorem-7": ("theorem_7",),
    "theorem-8": ("theorem_8",),
    "claim-2": ("claim_2",),
    "claim-3": ("claim_3",),
    "variant-fair": (
        *("fair_steps_keep_the_mean", "fair_walk_exists"),
        *("fair_theorem_1", "fair_theorem_2", "fair_theorem_3", "fair_theorem_4", "fair_corollary"),
    ),
}
"""The audit's entries that have machine-checked theorems, and the names of those."""

PROGRAMS = "coqdep", "coqc", "coqchk"
LIBRARY = "Exactround"

AXIOMS = (
    "Classical_Prop.classic",
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
)
"""The excluded middle, and the three axioms on which Coq's standard library builds the real numbers."""

_CHECKS_OF_THE_KERNEL = "type-in-type", "unsafe (co)fixpoints", "positivity is assumed"


class CoqMissing(Exception):
    """Nothing could be checked."""


class NotProved(Exception):
    """Coq was asked, and the proofs do not stand."""


def statements(folder: Path) -> list[str]:
    """Each NAME_statement of Statements.v asks for a theorem NAME."""
    return re.findall(r"\bDefinition\s+(\w+)_statement\b", (folder / "Statements.v").read_text(encoding="utf-8"))


def check(folder: Path, progress: Callable[[str], None] | None = None) -> dict[str, list[str]]:
    """The axioms that each statement's proof rests on, if all are proved. The work is done in a temporary folder."""
    if missing := [program for program in PROGRAMS if not shutil.which(program)]:
        raise CoqMissing(
            f"no proof was checked, because Coq's {missing[0]} is not on the PATH. The proofs are written for "
            "Coq 8.16: install it with `apt install coq` on Debian 12, or with `opam install coq.8.16.1`"
        )
    sources = {path.stem: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.v"))}
    if "Statements" not in sources or not (names := statements(folder)):
        raise NotProved(f"there is no Statements.v with a statement in {folder}")
    homes = {name: _home(name, sources) for name in names}
    with tempfile.TemporaryDirectory() as work:
        for module in sources:
            shutil.copy(folder / f"{module}.v", work)
        order = _coq(work, "coqdep", "-sort", *(f"{module}.v" for module in sources)).split()
        for done, file in enumerate(order):
            if progress:
                progress(f"{done} of {len(order)} files compiled")
            _coq(work, "coqc", file)
        _recheck(work, list(sources))
        return _assumptions(work, homes)


def report(assumptions: dict[str, list[str]]) -> Iterator[str]:
    """A paragraph for each theorem, and then what they amount to."""
    for name, axioms in assumptions.items():
        yield f"{name} is proved. It assumes {', '.join(axiom.rpartition('.')[2] for axiom in axioms) or 'nothing'}."
    yield (
        f"Coq has checked all {len(assumptions)} theorems, with no axiom but its standard library's for the real "
        "numbers and classical logic. They say nothing about the Python code, or about running times."
    )
    yield f"Their statements are in {(FOLDER / 'Statements.v').resolve()}"


def _home(name: str, sources: dict[str, str]) -> str:
    for module, text in sources.items():
        if re.search(rf"^Theorem {name}\b", text, re.MULTILINE):
            return module
    raise NotProved(f"no file has a `Theorem {name}` for {name}_statement")


def _recheck(work: str, modules: list[str]) -> None:
    """Coq's second checker goes through every file again, so it also finds what no statement happens to use."""
    only_ours = [word for module in modules for word in ("-norec", f"{LIBRARY}.{module}")]
    summary = _coq(work, "coqchk", "-silent", "-o", *only_ours)
    if unproved := re.findall(rf"\b{LIBRARY}\.(\S+)", summary):
        raise NotProved(f"these are admitted, assumed, or exempt from a check of Coq's: {', '.join(unproved)}")
    if not all(f"{words}: <none>" in summary for words in _CHECKS_OF_THE_KERNEL):
        raise NotProved(f"coqchk does not confirm that all of Coq's checks were made:\n{summary}")


def _assumptions(work: str, homes: dict[str, str]) -> dict[str, list[str]]:
    """Give each theorem its statement as its type, and ask what it assumes.

    Nothing is imported, so no file's notation or name can change what is asked.
    """
    lines = [f"From {LIBRARY} Require {' '.join(sorted({'Statements', *homes.values()}))}."]
    for name, module in homes.items():
        lines.append(f"Definition {name} : {LIBRARY}.Statements.{name}_statement := {LIBRARY}.{module}.{name}.")
        lines.append(f'Redirect "{name}" Print Assumptions {name}.')
    Path(work, "Asked_.v").write_text("\n".join(lines), encoding="utf-8")
    _coq(work, "coqc", "Asked_.v")
    return {name: _axioms(name, Path(work, f"{name}.out").read_text(encoding="utf-8")) for name in homes}


def _axioms(name: str, printed: str) -> list[str]:
    """Under a heading, each assumption starts a line, and its type is indented."""
    if printed.strip() == "Closed under the global context":
        return []
    heading, *entries = re.findall(r"^\S+", printed, re.MULTILINE) or [""]
    if heading != "Axioms:" or not set(entries) <= set(AXIOMS):
        raise NotProved(f"{name} assumes more than the real numbers and classical logic:\n{printed}")
    return sorted(entries)


def _coq(work: str, program: str, *arguments: str) -> str:
    command = [program, "-Q", ".", LIBRARY, *arguments]
    done = subprocess.run(command, cwd=work, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise NotProved(f"{program} ended with the exit code {done.returncode}:\n{done.stdout}{done.stderr}".strip())
    return done.stdout + done.stderr if program == "coqchk" else done.stdout


if __name__ == "__main__":
    try:
        print(*report(check(FOLDER)), sep="\n")
    except (CoqMissing, NotProved) as failure:
        sys.exit(f"NOT PROVED: {failure}")
