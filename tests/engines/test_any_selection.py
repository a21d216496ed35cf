"""Seeded selections over joined tables. Each must run, and give the same rows on each engine."""

import random

import pytest

from rejoinder.selections import Field, Link, Rank, Selection, Share, Summary
from rejoinder.selections import Test as Is
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.sql import compile_query

LINKS = {name: Link(Field(name, "team_id"), Field("teams", "id")) for name in ("tasks", "grants", "tips")}
NUMBERS = [Field("tasks", "hours"), Field("grants", "amount"), Field("tips", "amount")]
LABELS = [
    Field("teams", "name"),
    Field("teams", "city"),
    Field("tasks", "status"),
    Field("grants", "team_id"),
]
THINGS = [Field(name) for name in ("teams", "tasks", "grants")]
TESTS = [Is(LABELS[1], "=", "Oslo"), Is(LABELS[2], "!=", "done"), Is(NUMBERS[1], ">", 30)]


def any_selection(seed):
    chance = random.Random(seed)

    def measure():
        return chance.choice(
            [
                Summary("count", chance.choice(THINGS)),
                Summary("count", chance.choice(LABELS), distinct=True),
                Summary(chance.choice(["sum", "average", "maximum"]), chance.choice(NUMBERS)),
                Summary("sum", chance.choice(NUMBERS), where=(chance.choice(TESTS),)),
                Share(chance.choice(THINGS + NUMBERS), (chance.choice(TESTS),)),
            ]
        )

    measures = [measure() for _ in range(chance.randint(1, 2))]
    groups = chance.sample(LABELS + THINGS, chance.randint(0, 2))
    shown = [group if group.column else Field(group.table, "id") for group in groups]
    conditions = chance.sample(TESTS, chance.randint(0, 2))
    best = Rank(measure(), chance.random() < 0.5) if groups and chance.random() < 0.3 else None
    subject = chance.choice(THINGS + NUMBERS)
    said = repr((subject, measures, groups, conditions, best))
    links = tuple(link for name, link in LINKS.items() if f"'{name}'" in said)
    return Selection(subject, (*shown, *measures), tuple(conditions), links, tuple(groups), best)


@pytest.fixture(scope="module")
def reference(stored, depot_script):
    return Catalog([stored("sqlite", depot_script)], None)


def test_it_runs_and_agrees(engine, depot, reference):
    for seed in range(30 if engine == "trino" else 60):
        selection = any_selection(seed)
        wanted = reference.engine.fetch(compile_query(selection, reference))
        rows = depot.engine.fetch(compile_query(selection, depot))
        assert rows == [pytest.approx(row) for row in wanted], selection
