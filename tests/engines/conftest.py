"""Puts the same tables in each engine. A server's tests run if its URL is in the environment.

`with-postgres` and `with-trino` start one and set that. Under them, a missing driver is a failure.
"""

import os
import random
import re
import uuid
from contextlib import closing, contextmanager
from datetime import date, timedelta
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from rejoinder import Conversation
from rejoinder.plugin import Address
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.sources import large, open_files
from rejoinder_plugins.tables.sources.servers import open_server

DEPOT = Path(__file__).with_name("depot.sql").read_text(encoding="utf-8")
SHOP = """
create table customers (id integer primary key, name varchar(30), city varchar(30), age integer);
create table products (id integer primary key, name varchar(30), category varchar(30), price decimal(8, 2));
create table orders (
    id integer primary key, customer_id integer references customers (id),
    product_id integer references products (id), order_date date, region varchar(30), status varchar(30),
    label varchar(30), quantity integer, revenue double precision, cost decimal(8, 2)
);
"""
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


@contextmanager
def _as_large(is_large=True):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(large, "is_for_duckdb", lambda _: is_large)
        yield


@pytest.fixture(scope="session")
def opened(stored):
    """A conversation about a script's tables in an engine."""

    def open_in(engine, script):
        with _as_large(engine == "duckdb"):
            return Conversation(data=stored(engine, script))

    return open_in


@pytest.fixture(scope="session")
def shop_script():
    """It has more orders than are sampled, and the last has values that no other has."""
    chance = random.Random(7)
    towns = ["Oslo", "Malmö", "São Paulo", "Lima", "Cork"]
    names = [
        "Ada O'Hara",
        "Bo Lind",
        "Zoë Achebe",
        "Dev Rao",
        "Émile Roux",
        "Fay Wong",
        "Gus Berg",
        "Hal Ito",
    ]
    customers = [(n, name, towns[n % 5], 20 + 7 * n) for n, name in enumerate(names, 1)]
    kinds = {"Kettle": "kitchen", "Whisk": "kitchen", "Spade": "garden", "Hose": "garden", "Lamp": "lighting"}
    products = [(n, *kind, 4.25 * n + 1) for n, kind in enumerate(kinds.items(), 1)]
    orders = [
        (
            n,
            chance.randint(1, 7),
            chance.randint(1, 5),
            date(2022, 1, 1) + timedelta(chance.randrange(1000)),
            chance.choice(["North", "South", "East", "West"]),
            chance.choice(["shipped", "shipped", "pending", "returned", None]),
            f"parcel {chance.randrange(10**6):06}",
            chance.randint(1, 9),
            round(chance.lognormvariate(4, 0.8), 2),
            round(chance.uniform(1, 30), 2),
        )
        for n in range(1, 2400)
    ]
    orders.append((2400, 2, 3, date(2024, 9, 30), "Überland", "mislaid", "Quixotic Zeppelin", 40, 9000.5, 3))

    def literal(cell):
        if isinstance(cell, str | date):
            return "date " * isinstance(cell, date) + "'" + str(cell).replace("'", "''") + "'"
        return "null" if cell is None else str(cell)

    inserts = (
        f"insert into {table} values "
        + ", ".join(f"({', '.join(map(literal, row))})" for row in rows)
        + ";\n"
        for table, rows in (("customers", customers), ("products", products), ("orders", orders))
    )
    return SHOP + "".join(inserts)


@pytest.fixture(scope="session")
def open_shop(engine, opened, shop_script):
    return opened(engine, shop_script)


@pytest.fixture
def shop(open_shop):
    open_shop.say("/reset")
    return open_shop


@pytest.fixture(scope="session")
def postgres_database():
    server_url("postgres")
    return in_postgres


@pytest.fixture(scope="session")
def trino_schema():
    server_url("trino")
    return in_trino


@pytest.fixture(scope="session", params=ENGINES)
def engine(request):
    return request.param


@pytest.fixture(scope="session")
def depot_script():
    return DEPOT


@pytest.fixture(scope="session")
def depot(engine, stored):
    place = stored(engine, DEPOT)
    with _as_large(engine == "duckdb"):
        source = open_files([place]) if isinstance(place, Path) else open_server([Address(place)], [])
    if engine == "trino":
        declared = open_files([stored("sqlite", DEPOT)])
        source.links = declared.links
        for name, table in source.tables.items():
            table.primary_key = declared.tables[name].primary_key
    return Catalog([], None, source)
