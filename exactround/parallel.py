"""Independent trials on all cores or on a Dask cluster, with the results in order either way."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any, TypeVar

from .errors import InputError, LimitError
from .limits import VARIABLE

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

FORKING = ("linux",)
"""Where workers are forked, which takes no time. Elsewhere loky starts them, without running the user's script."""
MOST_ON_WINDOWS = 61
MOST_TASKS = 1024
"""A cluster is given longer lists of items in batches."""
CONNECT_SECONDS = 10
EMPTY_SECONDS = 60
"""A cluster is given up when it has no worker at two looks that are this far apart."""


def parallel_map(
    function: Callable[[Item], Outcome], items: Sequence[Item], scheduler: str | None = None, jobs: int | None = None
) -> list[Outcome]:
    """[function(item) for item in items], on `jobs` processes (all cores by default) or on the cluster at `scheduler`.

    The function goes to each worker once, so it may hold a large instance, and the caller's limits go with it. It may
    be a lambda or a notebook's. One that cannot travel, say because it holds an open database, runs in this process.
    """
    if scheduler is not None:
        return _on_cluster(function, items, scheduler)
    if (workers := _workers(len(items), jobs)) > 1:
        with suppress(_CannotTravel):
            return _on_cores(_pickled(function), items, workers)
    return [function(item) for item in items]


class _CannotTravel(Exception):
    """The function cannot be pickled here, or cannot be unpickled in a worker."""


def _pickled(value: object) -> bytes:
    import cloudpickle

    try:
        return cloudpickle.dumps(value)
    except Exception as error:  # Pickling runs the user's code, which may raise anything.
        raise _CannotTravel(error) from None


def _workers(items: int, jobs: int | None) -> int:
    if multiprocessing.current_process().daemon:  # It may have no children.
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(items, jobs or cores, MOST_ON_WINDOWS if sys.platform == "win32" else items)


def _on_cores(parcel: bytes, items: Sequence[Any], workers: int) -> list[Any]:
    from joblib.externals.loky import BrokenProcessPool, ProcessPoolExecutor

    # loky refuses to fork from a worker, which the caller may be.
    forks = sys.platform in FORKING and multiprocessing.parent_process() is None
    context = multiprocessing.get_context("fork") if forks else None
    pool = ProcessPoolExecutor(workers, context=context, initializer=_begin_work, initargs=[parcel])
    # loky raises in its own thread if it must kill its workers while items wait for a place in its queue. So it is
    # given no more at a time than the queue holds, and a moment to queue the last.
    futures: list[Future[Any]] = []
    unfinished: set[Future[Any]] = set()
    try:
        for item in items:
            if len(unfinished) == 2 * workers:
                done, unfinished = wait(unfinished, return_when=FIRST_COMPLETED)
                if any(future.exception() for future in done):
                    break
            futures.append(pool.submit(_run_item, item))
            unfinished.add(futures[-1])
        return [future.result() for future in futures]
    except BrokenProcessPool:
        raise LimitError("a worker process was killed, perhaps for lack of memory; try --jobs 1") from None
    finally:
        pool.shutdown(kill_workers=bool(wait(unfinished, timeout=0.1).not_done))


_parcel = b""
"""In a worker on this machine: the pickled function."""


def _begin_work(parcel: bytes) -> None:
    global _parcel
    _parcel = parcel
    # Ctrl-C reaches the whole process group: the workers die silently and the caller reports it.
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def _run_item(item: object) -> object:
    return _unpickled(_parcel)(item)


@cache
def _unpickled(parcel: bytes) -> Any:
    try:
        return pickle.loads(parcel)
    except Exception as error:
        raise _CannotTravel(str(error)) from None


def _on_cluster(function: Callable[[Item], Outcome], items: Sequence[Item], address: str) -> list[Outcome]:
    """Dask runs a lost worker's trials again elsewhere; each is a pure function, so the results are the same."""
    if not isinstance(address, str) or not address.strip():
        raise InputError(f"scheduler: expected an address such as tcp://HOST:8786, found {address!r}")
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: install this package with its `cluster` extra") from None
    size = len(items) // MOST_TASKS + 1
    try:
        parcel, batches = _pickled(function), [_pickled(items[i : i + size]) for i in range(0, len(items), size)]
    except _CannotTravel as error:
        raise InputError(f"--scheduler {address}: the work cannot be sent to a cluster ({error})") from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler {address}: no Dask scheduler answers there ({error})") from None
    with client, client.as_current():
        try:
            # The function is a task of its own, which Dask sends to each worker once. Dask takes lists and tuples
            # among a task's arguments apart, but passes bytes on as they are.
            sent = client.submit(bytes, parcel, pure=False)
            futures = client.map(_run_batch, batches, parcel=sent, limits=os.environ.get(VARIABLE, ""), pure=False)
            _await(client, futures, address)
            return [outcome for outcomes in client.gather(futures) for outcome in outcomes]
        except KilledWorker:
            raise LimitError(f"--scheduler {address}: one trial kept losing its worker") from None
        except (CancelledError, OSError) as error:
            raise LimitError(f"--scheduler {address}: the cluster was lost ({type(error).__name__})") from None
        except (ImportError, RuntimeError) as error:
            if not isinstance(cause := error.__cause__ or error, ImportError):
                raise
            raise InputError(f"--scheduler {address}: install this package on the whole cluster ({cause})") from None


def _await(client: Any, futures: list[Any], address: str) -> None:
    """Wait until the trials have ended. A cluster may start its workers only now, but one with none is given up."""
    import distributed

    was_empty = False
    while True:
        try:
            distributed.wait(futures, timeout=EMPTY_SECONDS)
            return
        except TimeoutError:
            is_empty = not client.nthreads()
        if was_empty and is_empty:
            raise LimitError(f"--scheduler {address}: the cluster has no worker; start one, or leave the option out")
        was_empty = is_empty


def _run_batch(batch: bytes, parcel: bytes, limits: str) -> list[Any]:
    """On a cluster's worker. Each task unpickles a function of its own, since it may keep state and run in a thread."""
    with _under_limits(limits):
        return list(map(pickle.loads(parcel), pickle.loads(batch)))


_turn = threading.Condition()
_running: list[tuple[str, str]] = []
"""For each task that is running in this process: its caller's limits, and the worker's own."""


@contextmanager
def _under_limits(limits: str) -> Iterator[None]:
    """The caller's limits, laid over the worker's own. Threads share them, so tasks with other limits wait."""
    with _turn:
        _turn.wait_for(lambda: not _running or _running[0][0] == limits)
        own = _running[0][1] if _running else os.environ.get(VARIABLE, "")
        _running.append((limits, own))
        os.environ[VARIABLE] = f"{own},{limits}"
    try:
        yield
    finally:
        with _turn:
            _running.pop()
            if not _running:
                os.environ[VARIABLE] = own
                _turn.notify_all()
