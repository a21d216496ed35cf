"""A file gives the same tables, notes and answers on either side of the size at which DuckDB takes over."""

import json
import random
import subprocess
import sys
from functools import cache

import duckdb
import pytest

from rejoinder import Conversation
from rejoinder.reply import RejoinderError
from rejoinder.selections import Field, Selection
from rejoinder_plugins.tables.catalog.catalog import Catalog
from rejoinder_plugins.tables.engines import conversions
from rejoinder_plugins.tables.sources import large, progress
from rejoinder_plugins.tables.sql import compile_query

ROWS = 3600
"""More than are read to learn a file's form, so that what comes late is a surprise."""
HEADER = "id,name,city,units,price,sold"


@cache
def usual():
    chance, rows = random.Random(3), range(ROWS)
    return {
        "id": [str(n + 1) for n in rows],
        "name": [f"Item {chance.randrange(10**6)}" for _ in rows],
        "city": chance.choices(["London", "Oslo", "Lima"], k=ROWS),
        "units": chance.choices("123456789", k=ROWS),
        "price": [f"{chance.uniform(1, 2000):.2f}" for _ in rows],
        "sold": [f"2024-{chance.randint(1, 12):02}-{chance.randint(1, 28):02}" for _ in rows],
    }


def sales(**changes):
    """Each keyword replaces a column, as a function of the row's number and its usual cell."""
    changed = {name: map(str, map(change, range(ROWS), usual()[name])) for name, change in changes.items()}
    return list(map(",".join, zip(*(usual() | changed).values(), strict=True)))


def late(cell):
    return lambda n, own: cell if n == ROWS - 100 else own


def text(lines, header=HEADER, end="\n"):
    return end.join([*[header] * bool(header), *lines]) + end


def total(label="Total", lines=None):
    rows = [line.split(",") for line in lines or sales()]
    return f"{label},,,{sum(int(r[3]) for r in rows)},{sum(float(r[4]) for r in rows):.2f},"


def with_late(*lines):
    return text([*sales()[:-100], *lines, *sales()[-100:]])


def records(**late_keys):
    rows = [dict(zip(HEADER.split(","), line.split(","), strict=True)) for line in sales()]
    rows = [{**row, "units": int(row["units"]), "at": {"paid": row["units"] > "4"}} for row in rows]
    rows[-5] |= late_keys
    return rows


BY_DUCKDB = {
    "clean": text(sales()),
    "no newline at the end": text(sales()).rstrip(),
    "from Windows": "\ufeff" + text(sales(), end="\r\n"),
    "tabs": text(sales(name=late('5" bolt'))).replace(",", "\t"),
    "decimal commas": text(sales()).replace(",", ";").replace(".", ","),
    "a title": "Sales report\n\n" + text(sales()),
    "no header": text(sales(name=lambda n, _: "Pen"), ""),
    "twin columns": text(sales(), "id,name,name,rowid,price,"),
    "spaces": text(sales(city=late(" Oslo\xa0"), name=late("Cafe\u0301 "))),
    "quotes": text(sales(name=late('"a, ""b""\nc"'))),
    "blanks": text(sales(units=late("n/a"), city=late("NA"), sold=late(""), price=late("-"))),
    "a late word": text(sales(price=late("tbc"))),
    "a late fraction": text(sales(units=late("2.5"))),
    "a late zero in front": text(sales(id=late("007"))),
    "a late exponent": text(sales(price=late("1e3"))),
    "a late error": text(sales(price=late("#DIV/0!"))),
    "a late bracket": text(sales(price=late("(300)"))),
    "a late date in words": text(sales(sold=late("3 May 2024"))),
    "a late day that is none": text(sales(sold=late("2024-02-30"))),
    "a late time": text(sales(sold=late("2024-02-03 10:00:00"))),
    "a huge number": text(sales(units=late(10**20))),
    "capitals": text(sales(city=late("LONDON"))),
    "yes and no": text(sales(city=lambda n, _: ["yes", "no", "Y"][n % 2 + (n == ROWS - 1)])),
    "money": text(sales(price=lambda _, cell: f'"${float(cell):,.2f}"')),
    "weights": text(sales(price=lambda n, cell: f"{cell} {'g' if n == ROWS - 9 else 'kg'}")),
    "days first": text(sales(sold=lambda _, day: "/".join(day.split("-")[::-1]))),
    "times": text(sales(sold=lambda n, day: f"{day} {n % 24:02}:00:00")),
    "zoned times": text(sales(sold=lambda n, day: f"{day}T{n % 24:02}:00:00.5Z")),
    "serial dates": text(sales(sold=lambda n, _: 45000 + n % 300), HEADER.replace("sold", "date")),
    "a total": text([*sales(), total()]),
    "a total with no name": text([*sales(), total("")]),
    "subtotals": text(
        [*sales()[:3400], total("Sum", sales()[:3400]), *sales()[3400:], total("Sum", sales()[3400:])]
    ),
    "a product called Total": text(sales(name=late("Total"))),
    "a footnote": text([*sales(), "", "Source: the shop"]),
    "empty rows": with_late(",,,,,", ""),
    "the header again": with_late(HEADER),
    "an old encoding": text(sales(city=lambda n, c: "Besançon à côté" if n % 9 else c)).encode("cp1252"),
    "UTF-16": text(sales(city=late("Łódź"))).encode("utf-16"),
    "an array.json": json.dumps(records(price=1.50, city=None)),
    "lines.jsonl": "\n".join(map(json.dumps, records(late="key"))),
}
BY_COPYING = {
    "a short row": with_late("1,Pen,Oslo"),
    "sections": text(["North", *sales()[:1800], "South", *sales()[1800:]]),
    "another table": text([*sales(), "", "city,rent", "Oslo,5", "Lima,6"]),
    "another table as wide": text([*sales()[:3300], "", "a,b,c,d,e,f", *sales()[3300:]]),
    "a quotation that spans rows": text(sales(name=lambda n, c: {3500: '"a', 3502: 'b"'}.get(n, c))).replace(
        ",", "\t"
    ),
    "years as columns": text(sales(), "id,name,city,2021,2022,sold"),
    "a late list.json": json.dumps(records(tags=["a", "b"])),
}


def described(paths):
    catalog = Catalog(paths, None)
    source, tables = catalog.source, {}
    for name, table in catalog.schema.tables.items():
        fields = tuple(column.field for column in table.columns.values())
        rows = catalog.engine.fetch(compile_query(Selection(Field(name), fields), catalog))
        kinds = [(c.field, c.kind, c.reader, c.unit, c.doubt, c.remark) for c in table.columns.values()]
        tables[name] = kinds, list(rows)
    in_sqlite = source.database.table_names()
    return (list(tables.items()), source.notices, source.units), catalog.engine.dialect.name, in_sqlite


@pytest.fixture
def on_both_sides(monkeypatch):
    monkeypatch.setattr(conversions, "MANY_CELLS", 1000)

    def compare(paths, look=described):
        monkeypatch.setattr(large, "LARGE_FROM_BYTES", 10**9)
        small = look(paths)
        monkeypatch.setattr(large, "LARGE_FROM_BYTES", 1000)
        return small, look(paths)

    return compare


def written(folder, kind, content):
    path = folder / f"sales.{kind.partition('.')[2] or 'csv'}"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize("kind", BY_DUCKDB | BY_COPYING)
def test_the_tables_are_the_same(kind, tmp_path, on_both_sides):
    small, big = on_both_sides([written(tmp_path, kind, (BY_DUCKDB | BY_COPYING)[kind])])
    assert (small[1], big[1]) == ("sqlite", "duckdb")
    assert big[0] == small[0]
    assert bool(big[2]) == (kind in BY_COPYING)


@pytest.mark.parametrize("kind", ["a late word", "money", "weights", "zoned times", "a total", "capitals"])
def test_the_answers_are_the_same(kind, tmp_path, on_both_sides):
    def answers(paths):
        conversation = Conversation(data=paths)
        lines = ["total price by city", "top 3 sales by price", "average price by month in London"]
        return [(reply.kind, reply.text) for reply in map(conversation.say, lines)]

    small, big = on_both_sides([written(tmp_path, kind, BY_DUCKDB[kind])], answers)
    assert big == small and {kind for kind, _ in big} == {"answer"}


def test_a_broken_file_gets_the_same_message(tmp_path, on_both_sides):
    def refusal(paths):
        with pytest.raises(RejoinderError, match="has 7 values") as raised:
            Conversation(data=paths)
        return str(raised.value)

    small, big = on_both_sides([written(tmp_path, "", text(sales(name=late("a,b"))))], refusal)
    assert big == small


@pytest.mark.parametrize("is_one_untidy", [False, True])
def test_like_files_are_one_table(tmp_path, on_both_sides, is_one_untidy):
    (tmp_path / "sales 1.csv").write_text(text(sales()))
    (tmp_path / "sales 2.csv").write_text(text([*sales()[:50], total(lines=sales()[:50])]))
    (tmp_path / "sales 3.csv").write_text(text(["1,Pen"] * is_one_untidy + sales(), HEADER.upper()))
    small, big = on_both_sides([tmp_path])
    assert big[0] == small[0] and len(big[0][0]) == 1
    assert bool(big[2]) == is_one_untidy


def test_small_and_large_files_are_asked_about_together(tmp_path, monkeypatch):
    monkeypatch.setattr(large, "LARGE_FROM_BYTES", 100_000)
    (tmp_path / "cities.csv").write_text("city,country\nLondon,England\nOslo,Norway\nLima,Peru\n")
    conversation = Conversation(data=tmp_path / "cities.csv")
    conversation.say(f"/load {written(tmp_path, '', text(sales()))}")
    in_oslo = sum(",Oslo," in line for line in sales())
    assert conversation.say("how many sales are in Norway").rows == [[in_oslo]]
    assert conversation.say("/sql select * from sales limit 1").columns == HEADER.split(",")


def parquet(path, rows):
    path.parent.mkdir(exist_ok=True)
    duckdb.connect().sql(rows).write_parquet(str(path))
    return path


def test_parquet_is_read_where_it_lies(tmp_path):
    path = parquet(
        tmp_path / "[old] it's" / "goats.parquet",
        "select 'goat ' || n as name, n::decimal(6, 1) as weight, date '2024-01-01' + n::int as born, "
        "n % 2 = 0 as is_shorn, [n] as tags, {'a': n} as extra from range(5000) t(n)",
    )
    conversation = Conversation(data=path)
    assert conversation.say("the weight of goat 4999").rows == [[4999]]
    assert conversation.say("how many goats were born in 2024").rows == [[366]]
    assert conversation.say("how many goats are shorn").rows == [[2500]]
    assert conversation.say("list the goats").rows[1][0] == "goat 1"
    assert (
        conversation.say(f"/sql select * from '{parquet(tmp_path / 'b.parquet', 'select 1')}'").kind
        == "unknown"
    )


@pytest.mark.parametrize(
    ("names", "line", "rows"),
    [
        (["loans 1.parquet", "loans 2.parquet"], "total amount by file", [["loans 1", 1], ["loans 2", 2]]),
        (["year=2023/0.parquet", "year=2024/0.parquet"], "total amount by year", [[2023, 1], [2024, 2]]),
    ],
)
def test_a_folder_of_parquet_is_one_table(tmp_path, names, line, rows):
    for amount, name in enumerate(names, 1):
        parquet(tmp_path / name, f"select 'x' as kind, {amount} as amount")
    assert Conversation(data=tmp_path).say(line).rows == rows


def test_damaged_parquet_is_named(tmp_path):
    path = parquet(tmp_path / "goats.parquet", "select 1")
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(RejoinderError, match="goats.parquet cannot be read"):
        Conversation(data=path)


def test_a_long_load_shows_a_bar(capsys, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    progress.Progress("Loading").advance(0.5)
    assert f"[{'#' * 15}{'.' * 15}] 50%" in capsys.readouterr().err


def test_a_small_file_does_not_import_duckdb(tmp_path):
    script = "import sys, rejoinder; rejoinder.Conversation(data=sys.argv[1]).say('total price'); "
    script += "sys.exit('duckdb' in sys.modules)"
    assert (
        subprocess.run([sys.executable, "-c", script, written(tmp_path, "", text(sales()))]).returncode == 0
    )
