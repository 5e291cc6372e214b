"""Users' files and Python values, read exactly."""

from .canonical import to_json
from .catalogue import FORMATS
from .loading import load
from .solutions.loading import load_solution
from .solutions.paths import GivenPath
from .solutions.vectors import load_vector
from .text.decoding import read_text
from .text.strict_json import parse_json

__all__ = ["FORMATS", "GivenPath", "load", "load_solution", "load_vector", "parse_json", "read_text", "to_json"]
