"""Selections, and the rows that every engine must give for them. The rows were worked out from depot.sql."""

from dataclasses import replace

import pytest

from rejoinder.selections import (
    Bucket,
    Derived,
    Field,
    Junction,
    Link,
    Output,
    Rank,
    Selection,
    Share,
    Summary,
    Window,
)
from rejoinder.selections import Test as Is
from rejoinder_plugins.tables.sql import compile_query, overlapping_sums


def fields(table, columns):
    return [Field(table), *(Field(table, column) for column in columns.split())]


teams, team_id, team, city = fields("teams", "id name city")
tasks, title, task_team, status, hours, due = fields("tasks", "title team_id status hours due")
grants, grant_team, amount = fields("grants", "team_id amount")
sales, sale, region, product, sold, units, price, paid = fields(
    "sales", "id region product sold units price paid"
)
calls, caller, made, clock, answered = fields("calls", "caller made clock answered")
people, person, boss, born, joined = fields("people", "name boss_id born joined")
crates, crate_aisle, weight = fields("crates", "aisle weight")
tips, tip_team, tip = fields("tips", "team_id amount")
TASKS, GRANTS, TIPS = (Link(source, team_id) for source in (task_team, grant_team, tip_team))
SHELVES, label = Link(crate_aisle, Field("shelves", "aisle")), Field("shelves", "label")
month, year = Bucket(sold, "month"), Bucket(sold, "year")
OPEN, NORTH = Is(status, "=", "open"), Is(region, "=", "North")


def total(value, *where):
    return Summary("sum", value, where=where)


def count(value, *where):
    return Summary("count", value, where=where)


def of(subject, *outputs, where=(), by=(), **rest):
    """What it is grouped by is shown first."""
    return Selection(subject, (*by, *outputs), tuple(where), groups=tuple(by), **rest)


def monthly(function, where=(), **rest):
    return of(sales, Window(function, UNITS, along=(month,), **rest), by=[month], where=where)


def single(*cells):
    return [[cell] for cell in cells]


UNITS = total(units)
BY_PRODUCT = of(sales, UNITS, by=[product])
BOSS = Derived("lookup", (boss, of(people, person)))
CASES = {
    "a sum is not multiplied by a filter": (
        of(grants, total(amount), where=[OPEN], links=(GRANTS, TASKS)),
        [[200]],
    ),
    "an average is not skewed": (of(grants, Summary("average", amount), links=(GRANTS, TASKS)), [[83.5]]),
    "equal rows with no key both count": (
        of(tips, total(tip), by=[status], links=(TIPS, TASKS)),
        [[None, 1], ["done", 10], ["open", 10]],
    ),
    "two children side by side": (
        of(teams, total(hours), total(amount), by=[team], links=(TASKS, GRANTS)),
        [["Herons", None, 50.5], ["Otters", 13, 200], ["Voles", None, 20], ["Émus", 7, None]],
    ),
    "three children, and a missing group": (
        of(teams, count(tasks), total(amount), total(tip), by=[city], links=(TASKS, GRANTS, TIPS)),
        [[None, 1, None, None], ["Bergen", 0, 20, None], ["Oslo", 4, 250.5, 11]],
    ),
    "a ratio across grains": (
        of(teams, Derived("/", (total(amount), count(tasks))), links=(TASKS, GRANTS)),
        [[270.5 / 6]],
    ),
    "a composite key": (
        of(crates, total(weight), by=[label], links=(SHELVES,)),
        [["far", 11], ["high", 7], ["low", 18]],
    ),
    "a missing key stays in a listing": (
        of(tasks, title, team, where=[Is(status, "=", "done")], links=(TASKS,)),
        [["éclair", "Otters"], ["sweep", None], ["mow", "Émus"]],
    ),
    "a link alone asks for a match": (of(tasks, count(tasks), links=(TASKS,)), [[5]]),
    "a filter does not repeat a listing": (
        of(grants, amount, where=[OPEN], links=(GRANTS, TASKS)),
        single(100, 100),
    ),
    "no children counts 0": (
        of(teams, count(tasks), by=[team], links=(TASKS,)),
        [["Herons", 1], ["Otters", 3], ["Voles", 0], ["Émus", 1]],
    ),
    "no children is the fewest": (
        Selection(teams, (team,), links=(TASKS,), groups=(teams,), best=Rank(count(tasks))),
        [["Voles"]],
    ),
    "no such children is the fewest": (
        Selection(teams, (team,), (Is(status, "=", "done"),), (TASKS,), (teams,), Rank(count(tasks))),
        single("Herons", "Voles"),
    ),
    "the average count takes in the zeros": (
        Selection(
            teams,
            (count(tasks),),
            links=(TASKS,),
            groups=(teams,),
            overall=(Summary("average", count(tasks)),),
        ),
        [[1.25]],
    ),
    "a share of parents by their children": (of(teams, Share(teams, (OPEN,)), links=(TASKS,)), [[25]]),
    "a share in each group": (
        of(sales, Share(units, (Is(product, "=", "tea"),)), by=[region]),
        [["North", 400 / 11], ["South", 200 / 9]],
    ),
    "filtered measures": (of(sales, total(units, NORTH), count(sales, Is(paid, "in", (1,)))), [[110, 5]]),
    "not includes the missing": (of(tasks, count(tasks), where=[Is(status, "!=", "done")]), [[3]]),
    "not in includes the missing": (
        of(tasks, count(tasks), where=[Is(status, "in", ("done",), True)]),
        [[3]],
    ),
    "neither includes the missing": (
        of(tasks, title, where=[Junction("or", (OPEN, Is(status, "starts", "D")), True)]),
        [["Fix 100%"]],
    ),
    "not over leaves out the missing": (of(tasks, count(tasks), where=[Is(hours, ">", 3, True)]), [[2]]),
    "not among a set with a missing member": (
        of(teams, team, where=[Is(team_id, "in", of(tasks, task_team), True)]),
        [["Voles"]],
    ),
    "missing": (
        of(tasks, title, where=[Is(status, "missing"), Is(due, "missing"), Is(hours, "missing")]),
        [["Fix 100%"]],
    ),
    "text folds case and accents": (of(tasks, title, where=[Is(title, "starts", "EC")]), [["éclair"]]),
    "a percent sign is text": (of(tasks, title, where=[Is(title, "contains", "%")]), [["Fix 100%"]]),
    "whole words": (of(tasks, title, where=[Is(title, "mentions", "fix")]), [["Fix 100%"]]),
    "a quotation mark is text": (of(tasks, title, where=[Is(title, "=", "x' OR ''='")]), []),
    "sorting folds case and accents": (
        of(tasks, title, order=(Rank(title),)),
        single("dig", "éclair", "Fix 100%", "mow", "Paint", "sweep"),
    ),
    "a sort puts the missing last": (of(tasks, hours, order=(Rank(hours),)), single(1, 2, 4, 7, 7, None)),
    "the bottom skips the missing": (of(tasks, title, best=Rank(hours), limit=2), single("sweep", "Paint")),
    "the best ties": (of(tasks, title, best=Rank(hours, True)), single("dig", "mow")),
    "the second best": (of(sales, units, best=Rank(units, True), offset=1), [[40]]),
    "the best are picked, then sorted": (
        of(sales, units, best=Rank(units, True), limit=2, order=(Rank(units),)),
        single(40, 50),
    ),
    "the total of the best": (of(sales, UNITS, best=Rank(units, True), limit=2), [[90]]),
    "distinct, as first found": (of(sales, product, distinct=True), single("tea", "jam", "bun")),
    "distinct, by what is not shown": (
        of(sales, product, distinct=True, order=(Rank(price, True),)),
        single("jam", "tea", "bun"),
    ),
    "the top rows in each group": (
        of(sales, region, units, best=Rank(units, True, (region,)), limit=2),
        [["North", 50], ["North", 30], ["South", 40], ["South", 30]],
    ),
    "the top groups in each group, with ties": (
        of(sales, count(sales), by=[region, product], best=Rank(count(sales), True, (region,))),
        [["North", "tea", 2], ["South", "bun", 1], ["South", "jam", 1], ["South", "tea", 1]],
    ),
    "division": (
        of(sales, Derived("/", (units, 4)), Derived("/", (units, price)), where=[Is(sale, "in", (1, 7))]),
        [[2.5, 5], [12.5, None]],
    ),
    "arithmetic on two questions": (
        of(sales, Derived("-", (of(sales, UNITS, where=[NORTH]), of(tasks, total(hours)))), distinct=True),
        [[89]],
    ),
    "above the average": (
        of(sales, count(sales), where=[Is(units, ">", of(sales, Summary("average", units)))]),
        [[4]],
    ),
    "spread": (
        of(
            sales,
            Summary("median", units),
            Summary("percentile", units, argument=90),
            Summary("variance", units),
            Summary("deviation", units),
            Summary("correlation", units, argument=sale),
            where=[Is(sale, "<", 5)],
        ),
        [[20, 27, 200 / 3, (200 / 3) ** 0.5, 0.9**0.5]],
    ),
    "streaks": (
        of(sales, Summary("streak", sold, where=(Is(paid, "=", 1),)), UNITS, by=[region]),
        [["North", 1, 110], ["South", 3, 90]],
    ),
    "one streak": (of(sales, Summary("streak", sold, where=(Is(paid, "=", 1),))), [[3]]),
    "a year": (of(tasks, count(tasks), where=[Is(due, "=", "2024")]), [[4]]),
    "a month of any year": (of(tasks, count(tasks), where=[Is(due, "=", "--03")]), [[3]]),
    "after a month": (of(tasks, count(tasks), where=[Is(due, ">", "2024-02")]), [[2]]),
    "a range has its last day": (
        of(calls, count(calls), where=[Is(answered, "between", ("2024-05-01", "2024-05-02"))]),
        [[2]],
    ),
    "a time of day": (of(calls, caller, where=[Is(answered, "<=", "2024-05-02 09:30")]), [["Alder"]]),
    "times with offsets are instants": (
        of(calls, made, best=Rank(made, True)),
        [["2024-05-01 22:30:00-07:00"]],
    ),
    "hours": (
        of(calls, *(Derived("hour", (v,)) for v in (clock, made, answered))),
        [[9, 9, 9], [0, 3, 23], [13, 22, 6]],
    ),
    "parts of a date": (
        of(
            sales,
            *(Derived(p, (sold,)) for p in ["year", "half", "quarter", "month", "week", "day", "weekday"]),
            where=[Is(sale, "=", 3)],
        ),
        [[2023, 2, 4, 12, 52, 31, "Sunday"]],
    ),
    "buckets": (
        of(
            sales,
            *(Bucket(sold, u) for u in ["decade", "year", "half", "quarter", "month", "week", "day"]),
            Bucket(units, width=25),
            Bucket(price, width=0.1),
            where=[Is(sale, "=", 6)],
        ),
        [[2020, 2024, "2024-H1", "2024-Q1", "2024-03", "2024-W09", "2024-03-03", 25, 0.3]],
    ),
    "decades of a column of years": (
        of(people, count(people), by=[Bucket(joined, "decade")]),
        [[1990, 1], [2000, 2]],
    ),
    "weekdays sort from Monday": (
        of(sales, by=[Derived("weekday", (sold,))], order=(Rank(Derived("weekday", (sold,))),)),
        single("Monday", "Thursday", "Saturday", "Sunday"),
    ),
    "ages": (of(people, Derived("years", (born, "2020-06-15"))), single(40, 29, 20)),
    "time between": (
        of(
            calls,
            Derived("days", ("2024-05-01", answered)),
            Derived("minutes", (made, answered)),
            where=[Is(caller, "=", "Cedar")],
        ),
        [[2.25, 1470]],
    ),
    "a reference to the same table": (of(people, count(people), by=[BOSS]), [[None, 1], ["Ada", 2]]),
    "running": (
        monthly("running"),
        [["2023-11", 10], ["2023-12", 50], ["2024-01", 110], ["2024-03", 150], ["2024-04", 200]],
    ),
    "running starts with the period": (
        monthly("running", [Is(sold, "=", "2024")]),
        [["2024-01", 60], ["2024-03", 100], ["2024-04", 150]],
    ),
    "a change reaches back, and not over a gap": (
        monthly("change", [Is(sold, "=", "2024")]),
        [["2024-01", 20], ["2024-03", None], ["2024-04", 10]],
    ),
    "a condition that cuts a month comes first": (
        monthly("next", [Is(sold, "between", ("2023-12-01", "2024-01-10"))]),
        [["2023-12", 30], ["2024-01", None]],
    ),
    "moving": (
        monthly("moving", [Is(sold, ">=", "2024-01")], span=3),
        [["2024-01", 110 / 3], ["2024-03", 50], ["2024-04", 45]],
    ),
    "weeks across a new year": (
        of(
            sales,
            Window("previous", UNITS, along=(Bucket(sold, "week"),)),
            by=[Bucket(sold, "week")],
            where=[Is(sold, "between", ("2024-01-01", "2024-01-21"))],
        ),
        [["2024-W01", 40], ["2024-W03", None]],
    ),
    "what grew most": (
        Selection(
            sales,
            (region, GROWTH := Window("growth", UNITS, (region,), (year,))),
            (Is(sold, "=", "2024"),),
            groups=(region, year),
            best=Rank(GROWTH, True),
        ),
        [["South", 250]],
    ),
    "a share is of the whole": (
        of(sales, Window("share", UNITS), by=[product], where=[Is(UNITS, "<", 90)], best=Rank(UNITS, True)),
        [["tea", 30]],
    ),
    "a share beside a change": (
        of(
            sales,
            Window("share", UNITS),
            Window("change", UNITS, along=(year,)),
            by=[year],
            where=[Is(sold, "=", "2024")],
        ),
        [[2024, 100, 100]],
    ),
    "a window of a window": (
        of(sales, Window("running", Window("share", UNITS), along=(product,)), by=[product]),
        [["bun", 45], ["jam", 70], ["tea", 100]],
    ),
    "ranks": (
        of(tasks, Window("rank", hours), Window("rank from lowest", hours)),
        [[1, 4], [4, 2], [3, 3], [None, None], [5, 1], [1, 4]],
    ),
    "above their group's average": (
        of(sales, sale, where=[Is(units, ">", Window("average", units, (region,)))]),
        single(4, 6, 7),
    ),
    "their group's median and deviation": (
        of(sales, Window("median", units, (region,)), Window("deviation", units, (product,)), limit=2),
        [[25, 10], [30, 10]],
    ),
    "days since the row before": (
        of(sales, sale, Derived("days", (Window("previous", sold, along=(sold,)), sold)), where=[NORTH]),
        [[1, None], [3, 56], [4, 1], [7, 94]],
    ),
    "a summary of a result": (
        of(
            sales,
            Summary("average", Output(UNITS)),
            count(sales),
            where=[Is(Output(UNITS), ">", 50)],
            source=BY_PRODUCT,
        ),
        [[75, 2]],
    ),
    "the best of a result": (
        of(sales, Output(product), best=Rank(Output(UNITS)), source=BY_PRODUCT),
        [["jam"]],
    ),
    "a result keeps its order and limit": (
        of(
            sales,
            Output(product),
            Window("share", Output(UNITS)),
            source=replace(BY_PRODUCT, best=Rank(UNITS, True), limit=2),
        ),
        [["bun", 60], ["tea", 40]],
    ),
    "a result's calendar": (
        of(
            sales,
            Window("change", Output(UNITS), along=(Output(month),)),
            source=of(sales, UNITS, by=[month]),
        ),
        single(None, 30, 20, None, 10),
    ),
    "the total of the best of a result": (
        of(sales, total(Output(UNITS)), best=Rank(Output(UNITS)), limit=2, source=BY_PRODUCT),
        [[110]],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_rows(depot, name):
    selection, wanted = CASES[name]
    query = compile_query(selection, depot)
    assert depot.engine.fetch(query) == [pytest.approx(row) for row in wanted], query.shown


def test_what_was_said_is_a_parameter(depot):
    query = compile_query(of(tasks, title, where=[Is(title, "=", "it's")]), depot)
    assert (list(query.parameters), "it" in query.sql.replace("title", "")) == (["it's"], False)
    assert "'it''s'" in query.shown


def test_groups_that_overlap_are_told_from_those_that_do_not(depot):
    assert overlapping_sums(of(grants, total(amount), by=[status], links=(GRANTS, TASKS)), depot) == [
        total(amount)
    ]
    assert overlapping_sums(of(grants, total(amount), by=[city], links=(GRANTS,)), depot) == []
