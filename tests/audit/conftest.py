import pytest

from exactround.audit import statements


@pytest.fixture
def with_checks(monkeypatch):
    """Gives a statement the checks that a function makes of its own."""

    def change(name, choose):
        changed = [s._replace(checks=choose(s.checks)) if s.id == name else s for s in statements.STATEMENTS]
        monkeypatch.setattr(statements, "STATEMENTS", changed)

    return change
