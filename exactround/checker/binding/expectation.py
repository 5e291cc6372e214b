"""All that the user has handed in beside the certificate, and the moments at which it is held against it."""

from dataclasses import dataclass
from typing import Any

from ..kernel.matroids import Oracle
from ..kernel.rules import require, require_no, show
from ..kernel.run import Run
from ..kernel.shapes import Record
from ..kernel.verdict import Unreadable
from .answer import check_answer
from .files import JsonFiles, UsersInstance
from .instance import check_instance
from .remarks import File, Remarks
from .stated import check_stated, told
from .table import check_table


@dataclass
class Expectation:
    """`instance` and `solution` are as they were handed in, and `users` is the first of them once it has been read."""

    files: JsonFiles
    instance: Any
    solution: Any
    stated: Record
    strict: bool
    users: UsersInstance | None = None

    def check_header(self, header: Record) -> None:
        """The instance comes first, so that an oracle in it is never asked about another's elements."""
        meant, found = self.stated.get("problem", header["problem"]), header["problem"]
        require(meant == found, "stated.same", "you stated --problem {}, and the certificate has {}", meant, found)
        if self.instance is not None:
            self.users = self.files.instance(self.instance, header)
        check_instance(header, self.users.instance if self.users else None)

    def oracle(self, handed_in: Oracle | None) -> Oracle | None:
        """The oracle in the user's instance is asked. One that is handed in beside it has to answer alike."""
        own = self.users.oracle if self.users else None
        if own is None or handed_in is None:
            return handed_in if own is None else own

        def both(elements: frozenset[int]) -> bool:
            if bool(own(elements)) != (answer := bool(handed_in(elements))):
                raise Unreadable(f"oracle: it disagrees with the instance's own about {show(sorted(elements))}")
            return answer

        return both

    def check_flags(self, run: Run) -> None:
        check_table(run)
        stated = dict(self.stated)
        for name, read in (("y", self.files.y), ("pairs", self.files.pairs)):
            if name in stated and told(run, name) is not None:
                stated[name] = read(stated[name], run.header)
        check_stated(run, stated, self.strict)
        if self.other_cells_differ(run):
            self.remarks.doubt("instance", "your table is NOT the run's: a name, a heading or another cell differs")
        require_no(self._forbidden("instance"), "instance.same")

    def check_solution(self, run: Run) -> None:
        """An answer repeats its table's other cells, such as names, and the digest is all that vouches for those."""
        if self.solution is None:
            return
        same_table = not self.other_cells_differ(run)
        require(same_table, "answer.same", "the answer was written from a table whose other cells are not yours")
        feasible = run.result["status"] != "infeasible"
        check_answer(run, self.files.solution(self.solution, run) if feasible else [])
        require_no(self._forbidden("solution"), "answer.same")

    def _forbidden(self, file: File) -> str | None:
        doubts = self.remarks.doubts[file]
        return f"{'; '.join(doubts)}; --strict forbids that" if self.strict and doubts else None

    @property
    def remarks(self) -> Remarks:
        return self.files.remarks

    @property
    def read_as_table(self) -> bool:
        return bool(self.users and self.users.digest)

    def other_cells_differ(self, run: Run) -> bool:
        """Whether the user's table gives the certificate's instance, and yet is not the table of the run."""
        digest = self.users and self.users.digest
        return digest is not None and digest != run.header["overrides"]["table"]["digest"]
