"""Laws that hold on any table, tried on seeded questions whose answers are worked out in plain Python."""

import random
import statistics
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import accumulate

import pytest

SUMMARIES = {
    "total": sum,
    "average": statistics.fmean,
    "median": statistics.median,
    "maximum": max,
    "minimum": min,
}
SAID = {
    "total": ["total {}", "sum of {}", "combined {}"],
    "average": ["average {}", "mean {}", "avg {}"],
    "median": ["median {}"],
    "maximum": ["maximum {}", "max {}", "highest {}"],
    "minimum": ["minimum {}", "min {}", "lowest {}"],
}
GROUPED = ["by {}", "for each {}", "per {}", "grouped by {}", "broken down by {}", "split by {}"]
FRAMES = ["{}", "show {}", "what is the {}?", "Give me the {}.", "can you tell me the {}", "{} please"]
VALUES = {"region": ["North", "South", "East", "West"], "carrier": ["Heron", "Otter", "Swift"]}
STRAYS = ["for refurbished ones", "that were disputed", "in Narnia", "with a warranty", "by postcode"]
SEEDS = range(25)


@dataclass(frozen=True)
class Question:
    summary: str
    measure: str
    groups: tuple = ()
    value: tuple = ()
    year: int = 0

    @classmethod
    def drawn(cls, chance, groups=None):
        groups = tuple(chance.sample([*VALUES, "year"], chance.randrange(3))) if groups is None else groups
        free = [name for name in VALUES if name not in groups]
        name = chance.choice(free) if free and chance.random() < 0.6 else ""
        year = chance.choice([0, 2021, 2022]) if "year" not in groups else 0
        summary, measure = chance.choice(list(SUMMARIES)), chance.choice(["revenue", "weight"])
        return cls(summary, measure, groups, (name, chance.choice(VALUES[name])) if name else (), year)

    def conditions(self, chance):
        value = chance.choice(["for {1}", "where {0} is {1}", "for {0} {1}"])
        year = chance.choice(["in {}", "for {}", "during {}"])
        return [value.format(*self.value) for _ in self.value[:1]] + [year.format(self.year)] * bool(
            self.year
        )

    def said(self, chance, head="", more=()):
        grouping = [chance.choice(GROUPED).format(" and ".join(self.groups))] * bool(self.groups and not head)
        parts = [*grouping, *self.conditions(chance), *more]
        chance.shuffle(parts)
        head = head or chance.choice(SAID[self.summary]).format(self.measure)
        return chance.choice(FRAMES).format(" ".join([head, *parts]))

    def answer(self, rows):
        found = defaultdict(list)
        for row in rows:
            row = {**row, "year": row["date"].year}
            if self.year in (0, row["year"]) and (not self.value or row[self.value[0]] == self.value[1]):
                found[tuple(row[group] for group in self.groups)].append(row[self.measure])
        return [[*key, SUMMARIES[self.summary](numbers)] for key, numbers in sorted(found.items())]


def assert_gives(reply, wanted, said):
    """The labels may come in any order, and the last column is the figure."""
    assert reply.kind == "answer", (said, reply.text)
    size = len(wanted[0]) - 1
    given = {frozenset(map(str, row[:size])): row[-1] for row in reply.rows}
    assert len(reply.rows) == len(wanted), (said, reply.reading)
    figures = {frozenset(map(str, row[:-1])): row[-1] for row in wanted}
    assert given == pytest.approx(figures), (said, reply.reading)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_parts_of_a_question_combine_in_any_order(log, deliveries, seed):
    chance = random.Random(seed)
    question = Question.drawn(chance)
    said = question.said(chance)
    assert_gives(log.say(said), question.answer(deliveries), said)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_whole_question_has_the_same_answer_after_any_other(log, deliveries, seed):
    chance = random.Random(seed)
    for _ in range(2):
        log.say(Question.drawn(chance).said(chance))
    question = Question.drawn(chance, (chance.choice([*VALUES, "year"]),))
    said = question.said(chance)
    assert_gives(log.say(said), question.answer(deliveries), said)


def any_edit(chance, question):
    swap = chance.choice(["what about {}?", "and {}?", "{} instead", "how about {}"])
    narrow = chance.choice(["only {}", "just for {}", "{} only"])
    free = [name for name in VALUES if name not in (*question.groups, *question.value[:1])]
    summary = chance.choice([name for name in ("average", "median", "maximum") if name != question.summary])
    measure = "weight" if question.measure == "revenue" else "revenue"
    edits = [
        (swap.format(f"the {summary}"), replace(question, summary=summary)),
        (swap.format(measure), replace(question, measure=measure)),
        ((swap if question.year else narrow).format(2023), replace(question, year=2023)),
    ]
    for name in question.value[:1] or free[:1]:
        value = chance.choice(VALUES[name])
        edits.append(
            ((swap if question.value else narrow).format(value), replace(question, value=(name, value)))
        )
    for name in free:
        regroup = "by {} instead" if question.groups else chance.choice(["by {}", "break that down by {}"])
        edits.append((regroup.format(name), replace(question, groups=(name,))))
    return chance.choice([edit for edit in edits if edit[1] != question])


@pytest.mark.parametrize("seed", SEEDS)
def test_a_fragment_changes_one_part_and_keeps_the_rest(log, deliveries, seed):
    chance = random.Random(seed)
    question = Question.drawn(chance, tuple(chance.sample(list(VALUES), chance.randrange(2))))
    lines = [question.said(chance)]
    log.say(lines[0])
    for _ in range(3):
        said, question = any_edit(chance, question)
        lines.append(said)
        assert_gives(log.say(said), question.answer(deliveries), lines)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_condition_that_the_data_lacks_is_never_passed_over(log, seed):
    chance = random.Random(seed)
    said = Question.drawn(chance).said(chance, more=[chance.choice(STRAYS)])
    assert log.say(said).kind in ("clarify", "unknown"), said


def shares(question, rows):
    totals = replace(question, groups=("carrier",)).answer(rows)
    whole = sum(total for _, total in totals)
    return f"share of total {question.measure} by carrier", [[k, 100 * total / whole] for k, total in totals]


def running_totals(question, rows):
    years, totals = zip(*replace(question, groups=("year",)).answer(rows), strict=True)
    return f"cumulative {question.measure} by year", list(zip(years, accumulate(totals), strict=True))


def tops_within(question, rows):
    totals = replace(question, groups=("year", "carrier")).answer(rows)
    best = [
        sorted((row for row in totals if row[0] == year), key=lambda row: -row[2])
        for year in (2021, 2022, 2023)
    ]
    return f"top 2 carriers by total {question.measure} in each year", [
        row for top in best for row in top[:2]
    ]


def changes(question, rows):
    first, last = (dict(replace(question, groups=("carrier",), year=y).answer(rows)) for y in (2021, 2023))
    said = f"change in total {question.measure} from 2021 to 2023 by carrier"
    return said, [[carrier, last[carrier] - first[carrier]] for carrier in first]


def comparisons(question, rows):
    totals = replace(question, groups=("carrier",)).answer(rows)
    return f"total {question.measure} for Heron vs Swift", [row for row in totals if row[0] != "Otter"]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("analysis", [shares, running_totals, tops_within, changes, comparisons])
def test_an_analysis_combines_with_a_filter(log, deliveries, analysis, seed):
    chance = random.Random(seed)
    question = replace(Question.drawn(chance, ("carrier", "year")), summary="total")
    head, wanted = analysis(question, deliveries)
    said = question.said(chance, head)
    assert_gives(log.say(said), wanted, said)
