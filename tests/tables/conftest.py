import csv
import random
import sqlite3
from contextlib import closing
from datetime import date, timedelta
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


@pytest.fixture(scope="session")
def deliveries():
    """The rows of a made-up log, for tests that work out their own answers."""
    chance = random.Random(7)
    return [
        {
            "date": date(2021, 1, 1) + timedelta(days=chance.randrange(3 * 365)),
            "region": chance.choice(["North", "South", "East", "West"]),
            "carrier": chance.choice(["Heron", "Otter", "Swift"]),
            "revenue": chance.randrange(500, 90_000) / 100,
            "weight": chance.randrange(10, 4000) / 10,
            "insured": chance.choice(["Yes", "No", "No"]),
        }
        for _ in range(400)
    ]


@pytest.fixture(scope="session")
def log_file(deliveries, tmp_path_factory):
    path = tmp_path_factory.mktemp("log") / "deliveries.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(deliveries[0]))
        writer.writeheader()
        writer.writerows(deliveries)
    return path


@pytest.fixture(scope="session")
def open_log(log_file):
    return Conversation(data=log_file, today="2023-11-15")


@pytest.fixture
def log(open_log):
    open_log.say("/reset")
    return open_log
