import os

import pytest

from rejoinder import Conversation

ORDERS = """order id,date,customer,region,gender,status,qty,amount,cost
1,2024-01-05,Ada Byrne,North,F,Shipped,2,120,70
2,2024-01-19,Ben Okafor,South,M,Shipped,1,800,500
3,2024-02-02,Ada Byrne,North,F,Cancelled,4,60,45
4,2024-02-20,Cleo Marsh,East,F,Pending,3,950,400
5,2024-03-08,Ben Okafor,South,M,Shipped,5,300,210
6,2024-03-27,Dev Patel,North,M,Shipped,1,770,275
"""


@pytest.fixture(scope="session")
def installed_model():
    """The folder that the run was started with, before any test changes the environment."""
    return os.environ.get("REJOINDER_WORDS_MODEL")


@pytest.fixture(autouse=True)
def home(installed_model, tmp_path, monkeypatch):
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("REJOINDER_DEBUG", "1")
    monkeypatch.delenv("REJOINDER_WORDS_MODEL", raising=False)
    monkeypatch.chdir(tmp_path)
    return tmp_path / "home"


@pytest.fixture
def chat(tmp_path):
    """Opens a conversation about a file, by default one of six orders."""
    opened = []

    def open_chat(name="orders.csv", text=ORDERS, **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        opened.append(Conversation(data=tmp_path / name, **options))
        return opened[-1]

    yield open_chat
    for conversation in opened:
        conversation.close()


@pytest.fixture
def orders(chat):
    return chat()
