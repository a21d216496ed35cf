from pathlib import Path

import pytest

from rejoinder import Conversation, hookimpl

PLUGINS = Path(__file__).with_name("plugins")


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path))


@pytest.fixture
def root(request):
    return request.config.rootpath


@pytest.fixture
def talk_to():
    """Opens a conversation with an Actions, on Friday 1 March 2019."""

    def conversation(actions, *others):
        class Plugin:
            @hookimpl
            def rejoinder_domains(self):
                return [actions.domain()]

        return Conversation([actions.domain().name, *others], plugins=[Plugin()], today="2019-03-01")

    return conversation


@pytest.fixture
def rooms():
    """Says the lines of a text with bars between them, and gives the last reply."""
    conversation = Conversation("rooms", plugins_dirs=PLUGINS, today="2019-03-01")
    return lambda lines: [conversation.say(line) for line in lines.split("|")][-1]
