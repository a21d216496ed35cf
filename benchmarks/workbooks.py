"""Times the opening of a long workbook against python-calamine alone, and of a sheet with one far cell.

    python benchmarks/workbooks.py [ROWS]

Times are the least CPU seconds of three rounds, each with an empty cache.
"""

from __future__ import annotations

import datetime
import os
import random
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from python_calamine import CalamineWorkbook
from xlsxwriter import Workbook

from rejoinder_plugins.tables.sources import open_files

ROUNDS = 3
CITIES = ["Lisbon", "Nairobi", "Osaka", "Quito", "Tallinn", "Winnipeg"]


def write(path: Path, rows: int, has_a_stray: bool = False, has_money: bool = False) -> Path:
    dice = random.Random(0)
    with Workbook(path, {"default_date_format": "yyyy-mm-dd"}) as book:
        sheet = book.add_worksheet()
        money = book.add_format({"num_format": "$#,##0.00"}) if has_money else None
        sheet.write_row(0, 0, ["id", "customer", "city", "quantity", "date", "amount"])
        for row in range(1, rows + 1):
            day = datetime.date(2020, 1, 1) + datetime.timedelta(dice.randrange(1500))
            customer = f"Customer {dice.randrange(20_000)}"
            sheet.write_row(row, 0, [row, customer, dice.choice(CITIES), dice.randrange(1, 50), day])
            sheet.write(row, 5, dice.randrange(1_000_000) / 100, money)
        if has_a_stray:
            sheet.write("XFD2", "x")
    return path


def seconds(work: Callable[[], object]) -> float:
    with tempfile.TemporaryDirectory() as home:
        os.environ["REJOINDER_HOME"] = home
        began = time.process_time()
        work()
        return time.process_time() - began


def compare(label: str, path: Path) -> None:
    def bare() -> object:
        return CalamineWorkbook.from_path(path).get_sheet_by_index(0, load_merged_cells=False).to_python()

    rounds = [(seconds(bare), seconds(lambda: open_files([path]))) for _ in range(ROUNDS)]
    theirs, ours = map(min, zip(*rounds, strict=True))
    print(f"{label}: {ours:.2f} s, calamine {theirs:.2f} s, ratio {ours / theirs:.2f}")


def main(rows: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        compare(f"{rows:,} rows", write(Path(folder, "plain.xlsx"), rows))
        compare("with a currency format", write(Path(folder, "money.xlsx"), rows, has_money=True))
        stray = write(Path(folder, "stray.xlsx"), 5000, has_a_stray=True)
        least = min(seconds(lambda: open_files([stray])) for _ in range(ROUNDS))
        print(f"5,000 rows and a cell in XFD: {least:.2f} s")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 300_000)
