import os
import threading

import pytest

from exactround.cli import main


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """The exit code of a command that runs in an empty folder, and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        code = main(list(map(str, arguments)))
        printed = capsys.readouterr()
        return code, printed.out + printed.err

    return run


@pytest.fixture
def piped():
    """The name of a pipe that gives a file's bytes, once."""
    ends = []

    def pipe(path):
        reading, writing = os.pipe()
        ends.append(reading)

        def feed():
            with open(writing, "wb") as end:
                end.write(path.read_bytes())

        threading.Thread(target=feed, daemon=True).start()
        return f"/dev/fd/{reading}"

    yield pipe
    for end in ends:
        os.close(end)
