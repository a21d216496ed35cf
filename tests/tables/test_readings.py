"""A reading is true: typed back in, it asks the same question."""

import random
from dataclasses import replace

import pytest

from rejoinder.selections import Bucket, Derived, Field, Junction, Rank, Selection, Share, Summary, Window
from rejoinder.selections import Test as Is
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.query.normal import normalise
from rejoinder_plugins.tables.replies.paraphrase import paraphrase

ROWS = Field("deliveries")
DATE, REGION, CARRIER, REVENUE, WEIGHT = (
    Field("deliveries", name) for name in ("date", "region", "carrier", "revenue", "weight")
)
TOTAL, COUNT = Summary("sum", REVENUE), Summary("count", ROWS)
FUNCTIONS = ("sum", "average", "median", "minimum", "maximum", "deviation")


def any_conditions(chance, groups):
    choices = {
        REGION: [
            Is(REGION, "=", "North"),
            Is(REGION, "=", "East", True),
            Is(REGION, "in", ("South", "West")),
        ],
        CARRIER: [Is(CARRIER, "=", "Otter"), Is(CARRIER, "missing", negated=True)],
        WEIGHT: [Is(WEIGHT, ">", 50), Is(WEIGHT, "<=", 120.5), Is(WEIGHT, "between", (10, 200))],
        DATE: [
            Is(DATE, "=", "2022"),
            Is(DATE, "=", "2022-03"),
            Is(DATE, ">=", "2022"),
            Is(DATE, "<", "2023"),
        ],
    }
    free = [field for field in choices if field not in groups]
    return tuple(
        chance.choice(choices[field]) for field in chance.sample(free, min(chance.randrange(3), len(free)))
    )


def any_measure(chance):
    summary = Summary(chance.choice(FUNCTIONS), chance.choice([REVENUE, WEIGHT]))
    ratio = Derived("/", (TOTAL, Summary("sum", WEIGHT)))
    others = [COUNT, Summary("percentile", REVENUE, argument=90), ratio]
    return chance.choice([summary, summary, summary, *others])


def figures(chance):
    period = Bucket(DATE, chance.choice(["month", "quarter", "week"]))
    groups = tuple(chance.sample([REGION, CARRIER, period], chance.randrange(3)))
    return Selection(ROWS, (*groups, any_measure(chance)), any_conditions(chance, groups), groups=groups)


def ranking(chance):
    group, measure = (
        chance.choice([REGION, CARRIER]),
        chance.choice([TOTAL, COUNT, Summary("average", WEIGHT)]),
    )
    within = chance.choice([(), (Derived("year", (DATE,)),)])
    best = Rank(measure, chance.random() < 0.5, within)
    groups = (*within, group)
    conditions = any_conditions(chance, (group, DATE))
    return Selection(
        ROWS, (*groups, measure), conditions, groups=groups, best=best, limit=chance.choice([2, 3])
    )


def window(chance):
    month, measure = Bucket(DATE, "month"), chance.choice([TOTAL, COUNT])
    function = chance.choice(["running", "moving", "change", "growth", "share"])
    group = REGION if function == "share" else month
    along = () if function == "share" else (month,)
    value = Window(function, measure, along=along, span=3 if function == "moving" else 1)
    return Selection(ROWS, (group, measure, value), any_conditions(chance, (REGION, DATE)), groups=(group,))


def change(chance):
    ends = tuple(replace(TOTAL, where=(Is(DATE, "=", year),)) for year in ("2021", "2023"))
    groups = chance.choice([(), (CARRIER,)])
    value = Derived(chance.choice(["change", "growth"]), ends)
    return Selection(ROWS, (*groups, value), any_conditions(chance, (*groups, DATE)), groups=groups)


def share(chance):
    part = chance.choice([Is(CARRIER, "=", "Otter"), Is(WEIGHT, ">", 50)])
    groups = chance.choice([(), (REGION,)])
    conditions = any_conditions(chance, (*groups, CARRIER, WEIGHT))
    return Selection(ROWS, (*groups, Share(ROWS, (part,))), conditions, groups=groups)


def bounded_totals(chance):
    conditions = (*any_conditions(chance, (CARRIER,)), Is(TOTAL, ">", 1000))
    return Selection(ROWS, (CARRIER, TOTAL), conditions, groups=(CARRIER,))


@pytest.fixture(scope="module")
def schema(log_file):
    return Catalog([log_file], None).schema


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("draw", [figures, ranking, window, change, share, bounded_totals])
def test_a_reading_parses_back_to_its_selection(log, schema, draw, seed):
    selection = draw(random.Random(seed))
    said = paraphrase(selection, schema)
    reply = log.say(said)
    assert reply.kind == "answer", said
    assert normalise(log._state.memory.last.act.content) == normalise(selection), (said, reply.reading)


def test_selections_that_differ_read_differently(schema):
    chance = random.Random(0)
    drawn = {normalise(draw(chance)) for draw in (figures, ranking, window, change, share) for _ in range(60)}
    assert len({paraphrase(selection, schema) for selection in drawn}) == len(drawn)


def test_alternatives_are_bracketed_beside_another_condition(schema):
    either = Junction("or", (Is(REGION, "=", "North"), Is(WEIGHT, ">", 50)))
    said = paraphrase(Selection(ROWS, (COUNT,), (either, Is(CARRIER, "=", "Otter"))), schema)
    assert (
        said == "the number of deliveries where (region is North or weight is over 50) and carrier is Otter"
    )
