"""Measurements, each in a fresh process, so that its time and its peak memory are its own."""

import multiprocessing
import resource
import signal
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from gmpy2 import mpq

import exactround
from exactround.certificate import read_records
from tests.shared_data import DATA


class Absent(Exception):
    """A section's files are not there."""


class Failure(Exception):
    """A measurement ended without a result."""


class Stopped(Failure):
    """A run used up its time."""


def data(name):
    if not (DATA / name).exists():
        raise Absent(f"../shared/data/{name} is absent, as the benchmark files may not be redistributed")
    return DATA / name


@dataclass(frozen=True)
class Bench:
    quick: bool
    jobs: int

    def pick(self, full, reduced):
        return reduced if self.quick else full

    def attempt(self, calls):
        """What each call returns, in order, or its Failure."""
        with ThreadPoolExecutor(self.jobs) as threads:
            return list(threads.map(_in_fresh_process, calls))

    def run(self, calls):
        """What each call returns, in order. The first Failure is raised."""
        results = self.attempt(calls)
        for result in results:
            if isinstance(result, Failure):
                raise result
        return results


def _in_fresh_process(call):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        try:
            return pool.submit(call).result()
        except Failure as failure:
            return failure
        except Exception as error:
            return Failure(f"{type(error).__name__}: {error}")


def timed(function, *arguments, **options):
    """The function's result, and its CPU time."""
    began = time.process_time()
    return function(*arguments, **options), time.process_time() - began


@dataclass(frozen=True)
class Run:
    """`megabytes` is the run's peak, without the check. `bits` has the largest size in each record of each type."""

    result: exactround.Result
    seconds: float
    megabytes: float
    certificate_bytes: int
    bits: dict[str, list[int]]
    verified: bool | None
    check_seconds: float | None


def solve(command, source, *, limit=0, check=True, **options):
    """Run a command from its input to its certificate, and check that. `limit` stops the run after so many seconds."""

    def stop(*_):
        raise Stopped(f"stopped after {limit:.0f} s")

    run, verify = getattr(exactround, command), exactround.check
    with tempfile.TemporaryDirectory(prefix="exactround-benchmark-") as folder:
        path = Path(folder, "run.jsonl")
        signal.signal(signal.SIGPROF, stop)
        signal.setitimer(signal.ITIMER_PROF, limit)
        result, seconds = timed(run, source, output=path, **options)
        signal.setitimer(signal.ITIMER_PROF, 0)
        megabytes = peak_megabytes()
        verdict, check_seconds = timed(verify, path) if check else (None, None)
        verified = None if verdict is None else verdict.verified
        return Run(result, seconds, megabytes, path.stat().st_size, _bits(path), verified, check_seconds)


def peak_megabytes():
    """On Linux, getrusage would count the parent's memory too."""
    status = Path("/proc/self/status")
    if status.exists():
        return next(int(line.split()[1]) for line in status.read_text().splitlines() if "VmHWM" in line) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _bits(path):
    """The size of a coordinate is the bits of its numerator and of its denominator together."""
    bits = {"step": [], "end": []}
    for record in read_records(path):
        if record["type"] in bits:
            sizes = (value.numerator.bit_length() + value.denominator.bit_length() for value in map(mpq, record["x"]))
            bits[record["type"]].append(max(sizes, default=0))
    return bits
