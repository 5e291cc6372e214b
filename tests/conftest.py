import pytest


@pytest.fixture(autouse=True)
def no_terminal_width(monkeypatch):
    """Output is wrapped to COLUMNS, and most tests look for whole sentences."""
    monkeypatch.delenv("COLUMNS", raising=False)
