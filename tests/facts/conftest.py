import pytest

from rejoinder import Conversation


@pytest.fixture(autouse=True)
def faults_raise(monkeypatch):
    monkeypatch.setenv("REJOINDER_DEBUG", "1")


@pytest.fixture(scope="session")
def _notebook():
    return Conversation("facts")


@pytest.fixture
def told(_notebook):
    """Starts an empty notebook, tells it some lines, and returns the conversation."""

    def tell(*lines):
        _notebook.say("/reset")
        for line in lines:
            reply = _notebook.say(line)
            assert reply.kind == "ack", f"{line}: {reply.text}"
        return _notebook

    return tell
