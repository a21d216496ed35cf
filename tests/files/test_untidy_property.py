"""Random clean tables, written in random untidy ways, give the clean answers. Clean ones are never mended."""

import csv
import datetime
import gzip
import io
import random
import zipfile
from itertools import groupby

import pytest

from rejoinder import Conversation
from rejoinder_plugins.tables.sources import open_files, totals

HEADER = ["Region", "Product", "Date", "Amount"]
REGIONS = ["Alba", "Corsica", "Devon", "Frisia"]
PRODUCTS = ["Nails", "Rope", "Paint", "Glue", "Tiles", "Sand", "Total Care", "All Spice", "Max"]
DATES = [
    datetime.date.isoformat,
    lambda day: f"{day:%d/%m/%Y}",
    lambda day: f"{day:%m/%d/%Y}",
    lambda day: f"{day:%d %b %Y}",
    lambda day: f"{day:%B} {day.day}, {day.year}" if day.day % 2 else day.isoformat(),
    lambda day: f"{day:%Y%m%d}",
    lambda day: str((day - datetime.date(1899, 12, 30)).days),
    lambda day: str((day - datetime.date(1970, 1, 1)).days * 86400),
]
AMOUNTS = [
    lambda n: f"{n:.2f}",
    lambda n: f"{n:,.2f}",
    lambda n: f"{n:,.2f}" if n >= 0 else f"({-n:,.2f})",
    lambda n: f"£{n:,.2f}",
    lambda n: f"{n:,.2f} €".translate(str.maketrans(".,", ",.")),
    lambda n: f"{n / 1000:.5f}k",
]


def clean_rows(dice):
    days = [
        datetime.date(dice.choice([2023, 2024]), dice.randint(1, 12), dice.randint(13, 28)) for _ in range(30)
    ]
    return [
        [region, product, days.pop(), dice.randint(-20_000, 900_000) / 100]
        for region in dice.sample(REGIONS, dice.randint(2, 4))
        for product in dice.sample(PRODUCTS, dice.randint(2, 6))
    ]


def untidy_rows(dice, rows):
    date, amount = dice.choice(DATES), dice.choice(AMOUNTS)
    labels, subtotal = (
        dice.choice(["each", "each", "first"]),
        dice.choice([None, "Subtotal", "{} total", "{}", ""]),
    )
    body = []
    for region, group in groupby(rows, lambda row: row[0]):
        group = list(group)
        for place, (_, product, day, value) in enumerate(group):
            spelt = dice.choice([str, str.upper, str.lower, "{} ".format])(region) if labels == "each" else ""
            body.append([spelt if place else region, product, date(day), amount(value)])
        if subtotal is not None:
            body.append([subtotal.format(region), "", "", amount(sum(row[3] for row in group))])
        body += [[]] * (dice.random() < 0.2)
    total = [
        dice.choice(["Total", "GRAND TOTAL", "Everything", ""]),
        "",
        "",
        amount(sum(row[3] for row in rows)),
    ]
    body = dice.choice([body, [*body, total], [total, *body] if labels == "each" else body])
    above = dice.choice([[], [["Takings"], []], [["Report", "Takings"], ["Printed by", "Jo"], []]])
    below = dice.choice(
        [[], [[], ["Figures are provisional"]], [[], ["Fund", "Grant"], ["A", "1"], ["B", "2"]]]
    )
    return [*above, HEADER, *body, *below]


def written(dice, rows, saved, sheet):
    if (form := dice.choice(["csv", "csv", "gz", "zip", "xlsx"])) == "xlsx":
        return sheet("sales.xlsx", Sheet1=[[cell or None for cell in row] for row in rows])
    text = io.StringIO()
    csv.writer(text, delimiter=dice.choice(",;\t")).writerows(rows)
    content = text.getvalue().encode(dice.choice(["utf-8", "utf-8-sig", "utf-16"]))
    if form == "zip":
        with zipfile.ZipFile(path := saved(b"", "sales.zip"), "w") as archive:
            archive.writestr("sales.csv", content)
        return path
    return saved(gzip.compress(content), "sales.csv.gz") if form == "gz" else saved(content, "sales.csv")


@pytest.mark.parametrize("seed", range(60))
def test_an_untidy_table_gives_the_clean_answers(seed, saved, sheet, asked):
    dice = random.Random(seed)
    rows = clean_rows(dice)
    conversation = Conversation(data=written(dice, untidy_rows(dice, rows), saved, sheet))
    totals = {row[0]: round(sum(other[3] for other in rows if other[0] == row[0]), 6) for row in rows}
    assert asked(conversation, "How many sales are there?") == len(rows)
    assert asked(conversation, "What is the total amount for each region?") == sorted(
        map(list, totals.items())
    )
    conversation.say("/reset")
    in_2024 = sum(row[2].year == 2024 for row in rows)
    assert asked(conversation, "How many sales were there in 2024?") == in_2024


@pytest.mark.parametrize("seed", range(6))
def test_a_long_table_loses_the_same_rows_as_a_short_one(seed, saved, sheet, contents, monkeypatch):
    dice = random.Random(seed)
    for _ in range(10):
        path = written(dice, untidy_rows(dice, clean_rows(dice)), saved, sheet)
        short = contents(open_files([path]), "sales")
        with monkeypatch.context() as patch:
            patch.setattr(totals.lines, "LONG", 12)
            assert contents(open_files([path]), "sales") == short


@pytest.mark.parametrize("seed", range(4))
def test_a_clean_table_keeps_every_row(seed, saved, contents):
    """Small round numbers often add up by chance, and some cells are empty."""
    dice = random.Random(seed)
    for _ in range(100):
        step, columns = dice.choice([1, 5, 10]), dice.randint(1, 3)
        rows = [
            [f"{dice.choice(PRODUCTS)} {number}", dice.choice([*REGIONS, *REGIONS, ""])]
            + [str(step * dice.randint(1, 9)) for _ in range(columns)]
            for number in range(dice.randint(3, 25))
        ]
        text = "\n".join(map(",".join, [["Product", "Region", *"ABC"[:columns]], *rows]))
        assert len(contents(open_files([saved(text)]))) == len(rows) + 1, text
