"""The Dask path, on clusters that these tests start on the loopback interface."""

import os
import socket
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

import exactround
from exactround import InputError, LimitError, audit, limits, parallel
from exactround.cli import main

distributed = pytest.importorskip("distributed")

SYSTEM = {"n": 20, "rows": [{"set": [i for i in range(20) if (i * i + j * i + j) % 5 < 2]} for j in range(14)]}


@contextmanager
def local_cluster(workers):
    """With no dashboard. Dask's own status server is held to the loopback interface too."""
    with distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address="127.0.0.1:0",
        memory_limit=0,
        silence_logs=60,
    ) as started:
        yield started


@pytest.fixture(scope="module")
def cluster():
    with local_cluster(2) as started:
        yield started


@contextmanager
def losing_a_worker(cluster, mark):
    """The first worker to begin a second trial ends its own process, with that trial and one result in hand."""

    class Dies(distributed.WorkerPlugin):
        begun = 0

        def transition(self, key, start, finish, **_):
            self.begun += finish == "executing"
            if self.begun == 2:
                try:
                    os.mkdir(mark)
                except FileExistsError:
                    return
                os._exit(1)

    with distributed.Client(cluster, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
        before = set(client.nthreads())
        client.register_plugin(Dies(), name="dies")
        yield
        assert os.path.isdir(mark)
        assert len(before - set(client.nthreads())) == 1
        client.wait_for_workers(2, timeout=120)
        client.unregister_worker_plugin("dies")


def test_an_audit_survives_a_lost_worker(cluster, tmp_path):
    ids = ["theorem-2", "fact-2"]
    with losing_a_worker(cluster, str(tmp_path / "died")):
        remote = audit.run(ids, scheduler=cluster.scheduler_address)
    assert remote == audit.run(ids, jobs=1)


def test_tries_survive_a_lost_worker(cluster, tmp_path):
    with losing_a_worker(cluster, str(tmp_path / "died")):
        remote = exactround.round(SYSTEM, tries=6, method="fast", scheduler=cluster.scheduler_address)
    local = exactround.round(SYSTEM, tries=6, method="fast", jobs=1)
    assert remote.certificate.read_bytes() == local.certificate.read_bytes()


def test_items_reach_the_workers_as_they_are(cluster):
    items = [(len, "a task, to Dask"), ["x"], {"k": (1, 2)}]
    assert parallel.parallel_map(repr, items, cluster.scheduler_address) == list(map(repr, items))
    assert parallel.parallel_map(repr, [], cluster.scheduler_address) == []
    assert os.getpid() not in parallel.parallel_map(lambda _: os.getpid(), [0, 1], cluster.scheduler_address)


def test_a_refusal_on_a_worker_reaches_the_user(cluster):
    def refuse(_):
        raise LimitError("too large")

    with pytest.raises(LimitError, match="too large"):
        parallel.parallel_map(refuse, [0], cluster.scheduler_address)


def test_the_callers_limits_reach_the_workers_and_do_not_stay(cluster, monkeypatch):
    address = cluster.scheduler_address
    with monkeypatch.context() as patch:
        patch.setenv(limits.VARIABLE, "fractional=9000")
        assert parallel.parallel_map(limits.limit, ["fractional"] * 4, address) == [9000] * 4
    assert parallel.parallel_map(limits.limit, ["fractional"] * 4, address) == [limits.DEFAULTS["fractional"]] * 4


def test_tasks_in_one_workers_threads_keep_their_own_limits(monkeypatch):
    def task(rows):
        with parallel._under_limits(f"rows={rows}"):
            time.sleep(0.01)
            return limits.limit("rows"), limits.limit("steps")

    monkeypatch.setenv(limits.VARIABLE, "rows=9,steps=7")
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(task, [1, 1, 2, 3] * 3)) == [(1, 7), (1, 7), (2, 7), (3, 7)] * 3
    assert os.environ[limits.VARIABLE] == "rows=9,steps=7"


def test_many_items_go_in_batches_without_the_function(cluster, monkeypatch):
    monkeypatch.setattr(parallel, "MOST_TASKS", 8)
    large, tasks = os.urandom(10**6), []
    submit = distributed.Client.map

    def spy(client, function, batches, **keywords):
        tasks.extend(batches)
        assert isinstance(keywords["parcel"], distributed.Future)
        return submit(client, function, batches, **keywords)

    monkeypatch.setattr(distributed.Client, "map", spy)
    assert parallel.parallel_map(lambda i: large[i], range(1001), cluster.scheduler_address) == list(large[:1001])
    assert len(tasks) == 8 and sum(map(len, tasks)) < 10**4


def test_work_that_cannot_be_sent(cluster):
    lock = threading.Lock()
    with pytest.raises(InputError, match="cannot be sent to a cluster"):
        parallel.parallel_map(lambda _: lock.locked(), [0], cluster.scheduler_address)


def test_workers_that_lack_the_code(cluster):
    with pytest.raises(InputError, match="install this package on the whole cluster"):
        parallel.parallel_map(__import__, ["exactround.absent"], cluster.scheduler_address)


def test_a_cluster_with_no_worker(monkeypatch):
    monkeypatch.setattr(parallel, "EMPTY_SECONDS", 0.2)
    with local_cluster(0) as empty, pytest.raises(LimitError, match="has no worker"):
        parallel.parallel_map(abs, [1], empty.scheduler_address)


def test_a_scheduler_that_goes_away(monkeypatch):
    monkeypatch.setattr(parallel, "CONNECT_SECONDS", 2)
    with local_cluster(0) as empty:

        def close_once_busy():
            while not empty.scheduler.tasks:
                time.sleep(0.05)
            empty.close()

        closer = threading.Thread(target=close_once_busy, daemon=True)
        closer.start()
        with pytest.raises(LimitError, match="the cluster was lost"):
            parallel.parallel_map(abs, [1], empty.scheduler_address)
        closer.join()


def test_an_address_with_no_scheduler(monkeypatch, capsys):
    monkeypatch.setattr(parallel, "CONNECT_SECONDS", 0.5)
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        assert main(["audit", "theorem-3", "--scheduler", f"tcp://127.0.0.1:{held.getsockname()[1]}"]) == 2
    assert "no Dask scheduler answers there" in capsys.readouterr().err


def test_an_empty_address_is_not_left_to_dask_s_defaults(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="expected an address"):
        parallel.parallel_map(abs, [1], "")


def test_without_dask(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as held, pytest.raises(InputError, match="`cluster` extra"):
        held.bind(("127.0.0.1", 0))
        parallel.parallel_map(abs, [1], f"tcp://127.0.0.1:{held.getsockname()[1]}")
