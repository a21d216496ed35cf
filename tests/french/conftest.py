import pytest

from rejoinder import Conversation


@pytest.fixture(autouse=True)
def faults_raise(monkeypatch):
    monkeypatch.setenv("REJOINDER_DEBUG", "1")


@pytest.fixture(scope="module")
def translate():
    conversation = Conversation("french")
    return lambda english: conversation.say(f"Translate: {english}")
