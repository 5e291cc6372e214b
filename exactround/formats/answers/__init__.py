"""A run's answer in the user's own terms: written, tabulated and read back. See docs/answers.md."""

from .answer import Answer, draws_answer, paths_answer, point_answer
from .comparing import AnswerComparison
from .delimited import csv_bytes
from .differing import AnswerDiffers
from .doubts import misleading_disguises
from .listings import edge_lines, path_lines, point_lines, value_lines
from .origin import Origin
from .reading import read_answer
from .tabulating import answer_frame, answer_rows

__all__ = [
    "Answer",
    "AnswerComparison",
    "AnswerDiffers",
    "Origin",
    "answer_frame",
    "answer_rows",
    "csv_bytes",
    "draws_answer",
    "edge_lines",
    "misleading_disguises",
    "path_lines",
    "paths_answer",
    "point_answer",
    "point_lines",
    "read_answer",
    "value_lines",
]
