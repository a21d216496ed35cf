"""One suite of questions, put to each engine and compared with SQLite."""

from pathlib import Path

import pytest

LINES = Path(__file__).with_name("questions.txt").read_text(encoding="utf-8").splitlines()
DIALOGUES = [line for line in LINES if not line.startswith("#")]


@pytest.fixture(scope="session")
def reference(opened, shop_script):
    return opened("sqlite", shop_script)


def rounded(rows):
    """Sums of fractions differ in their last digits with the order of adding."""
    return [[float(f"{cell:.9g}") if isinstance(cell, float) else cell for cell in row] for row in rows]


@pytest.mark.parametrize("dialogue", DIALOGUES)
def test_the_answers_are_the_same(dialogue, engine, shop, reference, monkeypatch):
    monkeypatch.setenv("REJOINDER_TODAY", "2024-05-15")
    reference.say("/reset")
    for line in dialogue.split(" | "):
        wanted, reply = reference.say(line), shop.say(line)
        if wanted.choices:
            assert reply.choices == wanted.choices
            wanted, reply = reference.say("1"), shop.say("1")
        assert wanted.kind == "answer" and (wanted.rows or wanted.truth or "duplicate" in line), wanted.text
        assert (reply.kind, reply.reading, reply.columns) == ("answer", wanted.reading, wanted.columns)
        assert reply.truth == wanted.truth
        rows, wanted_rows = rounded(reply.rows), rounded(wanted.rows)
        if engine == "trino" and "ORDER BY" not in wanted.sql:
            # With no keys, nothing says which of its rows comes first.
            rows, wanted_rows = sorted(rows, key=str), sorted(wanted_rows, key=str)
        assert rows == wanted_rows


def test_the_engine_is_the_one_that_was_meant(engine, shop):
    assert shop._domains.reasoner("data").catalog.engine.dialect.name == engine


def test_many_ties_are_all_counted(shop):
    ((nines,),) = shop.say("how many orders have a quantity of 9").rows
    shop.say("/reset")
    assert f"{nines - 2} more tie with the last" in shop.say("top 3 orders by quantity").text


def test_a_streak_goes_by_the_id_among_rows_of_one_date(engine, opened):
    rows = ", ".join(
        f"({n + 6}, date '2024-01-0{1 + n // 7}', '{'late' if n in (1, 6, 9) else 'shipped'}')"
        for n in (2, 1, 3, 6, 4, 5, 7, 9, 8)
    )
    # In a file, the rows have an order without a declared key.
    key = " primary key" * (engine in ("sqlite", "duckdb"))
    script = f"create table orders (id integer{key}, order_date date, status varchar(9));\n"
    conversation = opened(engine, f"{script}insert into orders values {rows};\n")
    assert conversation.say("longest streak of shipped orders").rows == [[4]]
