"""Trials on this machine's cores, with workers that are forked (Linux) or started afresh (macOS, Windows)."""

import multiprocessing
import os
import subprocess
import sys
import threading
import time

import pytest

import exactround
from exactround import LimitError, limits, parallel
from exactround.parallel import parallel_map

UNGUARDED = """
import os
import exactround
from exactround import parallel
from exactround.matroids import Oracle

print("begun")
parallel.FORKING, MOST = (), 3

def few(subset):
    open(f"{os.getpid()}.asked", "w").close()
    return len(subset) <= MOST

def run(jobs):
    instance = {"y": ["1/2"] * 6, "rows": [{"set": [0, 1, 2]}, {"set": [1, 4]}], "matroid": Oracle(6, few)}
    return exactround.round(instance, tries=2, jobs=jobs)

print(run(2).x == run(1).x)
"""


@pytest.mark.parametrize("arguments", [["script.py"], ["-c", UNGUARDED]], ids=["script", "notebook"])
def test_fresh_workers_need_no_main_guard_and_take_the_users_oracle(tmp_path, arguments):
    (tmp_path / "script.py").write_text(UNGUARDED)
    environment = os.environ | {"PYTHONPATH": os.path.dirname(exactround.__path__[0])}
    done = subprocess.run([sys.executable, *arguments], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("begun\nTrue\n", "")
    assert len(list(tmp_path.glob("*.asked"))) > 1


def test_the_function_is_sent_once_a_worker(tmp_path):
    def arrive():
        with open(tmp_path / "log", "a") as log:
            log.write("in ")
        return str

    class Counted:
        def __reduce__(self):
            with open(tmp_path / "log", "a") as log:
                log.write("out ")
            return arrive, ()

    assert parallel_map(Counted(), range(200), jobs=2) == list(map(str, range(200)))
    assert (tmp_path / "log").read_text() in ("out in ", "out in in ")


def test_what_cannot_travel_runs_here():
    class Stranded:
        def __call__(self, _):
            return os.getpid()

        def __reduce__(self):
            return __import__, ("exactround.absent",)

    lock = threading.Lock()
    for function in (Stranded(), lambda _: lock and os.getpid()):
        assert parallel_map(function, range(3), jobs=2) == [os.getpid()] * 3


def test_limits_reach_fresh_workers(monkeypatch):
    monkeypatch.setattr(parallel, "FORKING", ())
    monkeypatch.setenv(limits.VARIABLE, "rows=5")
    assert parallel_map(limits.limit, ["rows"] * 2, jobs=2) == [5, 5]


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_a_refusal_ends_the_other_trials():
    def trial(seconds):
        time.sleep(seconds)
        raise LimitError("too large")

    before = set(multiprocessing.active_children())
    with pytest.raises(LimitError, match="too large"):
        parallel_map(trial, [0] + [3600] * 9, jobs=2)
    assert set(multiprocessing.active_children()) <= before


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_an_interrupt_with_items_waiting_leaves_no_traceback():
    program = """if True:
        import os, signal, time
        from exactround import parallel

        def trial(i):
            time.sleep(0.3)
            if i == 0:
                os.kill(os.getppid(), signal.SIGTERM)
            time.sleep(3600)

        parallel.FORKING = ()
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            parallel.parallel_map(trial, range(8), jobs=2)
        except KeyboardInterrupt:
            print("interrupted")
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("interrupted\n", "")


def test_a_worker_that_dies():
    with pytest.raises(LimitError, match="a worker process was killed"):
        parallel_map(os._exit, [1, 1], jobs=2)


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
@pytest.mark.parametrize("daemon", [False, True])
def test_a_call_from_the_users_own_worker(daemon):
    context, arguments = multiprocessing.get_context("fork"), (abs, [-1, -2], None, 2)
    if daemon:
        with context.Pool(1) as pool:
            assert pool.apply(parallel_map, arguments) == [1, 2]
    else:
        assert parallel_map(lambda _: parallel_map(*arguments), range(2), jobs=2) == [[1, 2]] * 2


def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    assert (parallel._workers(500, 128), parallel._workers(3, 128)) == (128, 3)
    monkeypatch.setattr(sys, "platform", "win32")
    assert parallel._workers(500, 128) == 61
