from contextlib import ExitStack
from pathlib import Path

import pytest

from rejoinder import Conversation


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("REJOINDER_DEBUG", raising=False)
    monkeypatch.chdir(tmp_path)
    return tmp_path / "home"


@pytest.fixture
def store_file(home):
    return home / "conversations.sqlite"


@pytest.fixture
def ledger_folder():
    return Path(__file__).parent / "plugins"


@pytest.fixture
def ledger(ledger_folder):
    """Opens a conversation with the test domain, and says some lines in it."""
    with ExitStack() as opened:

        def open_ledger(*lines, session=None, domains="ledger", **options):
            conversation = Conversation(domains, session=session, plugins_dirs=ledger_folder, **options)
            for line in lines:
                conversation.say(line)
            return opened.enter_context(conversation)

        yield open_ledger
