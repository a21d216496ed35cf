"""Measures what Rejoinder adds to a server's own time, and how long 500 tables take to open.

    tests/engines/with-postgres .venv/bin/python benchmarks/servers.py
    PYTHON=.venv/bin/python tests/engines/with-trino .venv/bin/python benchmarks/servers.py

Each round asks every question with another number in it, so that no plan of ours is cached. Times are by the
clock, with our CPU time beside them. The bare SQL goes through the same driver, on its own connection.
"""

from __future__ import annotations

import os
import statistics
import time
import uuid
from collections.abc import Callable
from urllib.parse import urlsplit

from rejoinder import Conversation

ROUNDS = 9
TABLES = 500
THINGS = "order client invoice parcel ticket route depot vendor claim crate visit lesson badge"
KINDS = "open old new main late spare local remote daily weekly blue red"
QUESTIONS = [
    "how many orders have a quantity over {}",
    "total revenue by region where quantity is over {}",
    "average revenue in Oslo where quantity is over {}",
    "monthly revenue where quantity is over {}",
    "share of revenue by region where quantity is over {}",
    "median revenue where quantity is over {}",
]
ORDERS = """
    create table orders as select n as id, n % 20 as quantity, cast(n % 9973 as double precision) as revenue,
        case n % 3 when 0 then 'Oslo' when 1 then 'Lima' else 'Cork' end as region,
        cast(date '2023-01-01' + (n % 700) * interval '1' day as date) as order_date
    from {}
"""


def milliseconds(action: Callable[[str], object], text: str) -> tuple[float, float]:
    began, worked = time.perf_counter(), time.process_time()
    action(text)
    return 1000 * (time.perf_counter() - began), 1000 * (time.process_time() - worked)


def compare(url: str, run: Callable[[str], object]) -> None:
    conversation, replies = Conversation(data=url), []
    conversation._prepare()
    for question in QUESTIONS:
        rounds = []
        for number in range(1, ROUNDS + 1):
            conversation.say("/reset")
            ours = milliseconds(lambda line: replies.append(conversation.say(line)), question.format(number))
            assert replies[-1].kind == "answer", replies[-1].text
            alone = milliseconds(run, replies[-1].sql)
            rounds.append((alone[0], ours[0] - alone[0], ours[1] - alone[1]))
        bare, added, worked = map(statistics.median, zip(*rounds, strict=True))
        print(f"bare {bare:4.0f} ms, ours {added:+4.0f} ms ({worked:+.0f} of CPU): {question.format('N')}")


def open_many(url: str) -> None:
    began, worked = time.perf_counter(), time.process_time()
    conversation = Conversation(data=url)
    took, worked = time.perf_counter() - began, time.process_time() - worked
    turn, _ = milliseconds(conversation.say, f"how many {noun(7)} are there")
    print(f"{TABLES} tables open in {took:.2f} s ({worked:.2f} s of our CPU); first turn {turn:.0f} ms")


def noun(number: int) -> str:
    things, kinds = THINGS.split(), KINDS.split()
    places = ["north", "south", "east", "west"]
    return f"{places[number // 156]} {kinds[number // 13 % 12]} {things[number % 13]}s"


def table_names() -> list[str]:
    return [noun(number).replace(" ", "_") for number in range(TABLES)]


def postgres(server: str) -> None:
    import psycopg

    def database() -> tuple[str, psycopg.Connection]:
        name = f"bench_{uuid.uuid4().hex[:8]}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(f"create database {name}")
        return f"{server}/{name}", psycopg.connect(f"{server}/{name}", autocommit=True)

    url, connection = database()
    connection.execute(ORDERS.format("generate_series(1, 200000) as n") + "; analyze")
    compare(url, lambda sql: connection.execute(sql).fetchall())
    url, connection = database()
    names = table_names()
    for place, name in enumerate(names):
        connection.execute(
            f"create table {name} (id integer primary key, parent_id integer references {names[place // 2]}, "
            "name text, status text, amount numeric, quantity integer, created date, note text);"
            f"insert into {name} select n, n, 'name ' || md5(n::text), 'status ' || n % 5, n * 1.5, n % 9, "
            "date '2024-01-01' + n, 'note' from generate_series(1, 1000) as n"
        )
    open_many(url)


def trino(server: str) -> None:
    from trino.dbapi import connect

    def schema() -> tuple[str, Callable[[str], object]]:
        name = f"bench_{uuid.uuid4().hex[:8]}"
        connection = connect("127.0.0.1", urlsplit(server).port, "tester", catalog="memory", schema=name)
        connection.cursor().execute(f"create schema {name}").fetchall()
        return f"{server}/memory/{name}", lambda sql: connection.cursor().execute(sql).fetchall()

    url, run = schema()
    run(ORDERS.format("(select row_number() over () as n from tpch.tiny.lineitem)"))
    compare(url, run)
    url, run = schema()
    for name in table_names():
        run(f"create table {name} (id integer, name varchar, status varchar, amount double, created date)")
    open_many(url)


if __name__ == "__main__":
    for benchmark in (postgres, trino):
        if address := os.environ.get(f"REJOINDER_TEST_{benchmark.__name__.upper()}"):
            benchmark(address)
