import pytest

from tests.browser import chromium


@pytest.fixture(scope="session")
def tab(tmp_path_factory):
    if not chromium.executable():
        pytest.skip(chromium.ABSENT)
    with chromium.verifier(tmp_path_factory.mktemp("browser")) as opened:
        yield opened


@pytest.fixture(autouse=True)
def default_limits(monkeypatch):
    monkeypatch.setenv("EXACTROUND_LIMITS", "")
