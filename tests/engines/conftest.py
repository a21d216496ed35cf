"""Puts the same tables in each engine. A server's tests run if its URL is in the environment.

`with-postgres` and `with-trino` start one and set that. Under them, a missing driver is a failure.
"""

import os
import re
import uuid
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from rejoinder.plugin import Address
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.sources import open_files
from rejoinder_plugins.tables.sources.servers import open_server

DEPOT = Path(__file__).with_name("depot.sql").read_text(encoding="utf-8")
ENGINES = ["sqlite", "duckdb", "postgres", "trino"]


def server_url(engine):
    variable = f"REJOINDER_TEST_{engine.upper()}"
    if variable in os.environ:
        return os.environ[variable]
    if engine in os.environ.get("REJOINDER_TEST_REQUIRE", ""):
        pytest.fail(f"{variable} is not set")
    pytest.skip(f"needs tests/engines/with-{engine}")


def in_postgres(script, options=""):
    import psycopg

    url, name = server_url("postgres"), f"test_{uuid.uuid4().hex[:8]}"
    with psycopg.connect(f"{url}/postgres", autocommit=True) as connection:
        connection.execute(f"create database {name} {options}")
    with psycopg.connect(f"{url}/{name}", client_encoding="utf8") as connection:
        connection.execute(script)
    return f"{url}/{name}"


def in_trino(script):
    import trino

    url, name = server_url("trino"), f"test_{uuid.uuid4().hex[:8]}"
    script = re.sub(
        r"(?m)^--.*|,\s+(primary|foreign) key \(.*?\)| primary key| references \w+ \(.*?\)", "", script
    )
    with closing(
        trino.dbapi.connect("127.0.0.1", urlsplit(url).port, "tester", catalog="memory", schema=name)
    ) as link:
        for statement in filter(str.strip, [f"create schema {name}", *script.split(";\n")]):
            link.cursor().execute(statement).fetchall()
    return f"{url}/memory/{name}"


@pytest.fixture(scope="session")
def stored(tmp_path_factory):
    """What to give as --data for a script's tables in an engine."""

    def store(engine, script):
        if engine in ("postgres", "trino"):
            server_url(engine)
            return in_postgres(script) if engine == "postgres" else in_trino(script)
        path = tmp_path_factory.mktemp(engine) / "depot.sql"
        path.write_text(re.sub(r"(date|timestamp) '", "'", script), encoding="utf-8")
        return path

    return store


@pytest.fixture(scope="session")
def postgres_database():
    server_url("postgres")
    return in_postgres


@pytest.fixture(scope="session", params=ENGINES)
def engine(request):
    return request.param


@pytest.fixture(scope="session")
def depot(engine, stored):
    place = stored(engine, DEPOT)
    source = open_files([place]) if isinstance(place, Path) else open_server([Address(place)], [])
    if engine == "duckdb":
        from rejoinder_plugins.tables.sources.large import move_to_duckdb

        move_to_duckdb(source)
    if engine == "trino":
        declared = open_files([stored("sqlite", DEPOT)])
        source.links = declared.links
        for name, table in source.tables.items():
            table.primary_key = declared.tables[name].primary_key
    return Catalog([], None, source)
