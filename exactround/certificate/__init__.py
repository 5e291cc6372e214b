"""Events as records, and records as a file. docs/spec/certificate.md specifies the format."""

from .reading import read_records
from .records import Record, Recorder, plain
from .writing import write_records

__all__ = ["Record", "Recorder", "plain", "read_records", "write_records"]
