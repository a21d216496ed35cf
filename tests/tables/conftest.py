import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from rejoinder import Conversation


@pytest.fixture(scope="session")
def library_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("library") / "library.sqlite"
    with closing(sqlite3.connect(path)) as database:
        database.executescript(Path(__file__).with_name("library.sql").read_text(encoding="utf-8"))
    return path


@pytest.fixture(scope="session")
def open_library(library_file):
    return Conversation(data=library_file)


@pytest.fixture
def library(open_library):
    open_library.say("/reset")
    return open_library


@pytest.fixture
def sheet(tmp_path):
    def open_sheet(name, text):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return Conversation(data=path)

    return open_sheet
