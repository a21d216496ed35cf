"""Measures a large CSV file against DuckDB alone: the first answer, later questions, and ten times the rows.

    python benchmarks/large_files.py [ROWS] [--runs N] [--capped]

Each measurement has its own process, whose start is included. `--capped` also opens ten times the rows, with
the address space capped at 2 GB. Times are CPU seconds, with the clock's beside them.
"""

from __future__ import annotations

import argparse
import json
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import duckdb

CAP = 2_000_000_000
STRIDE = 7_368_787
SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]
FIRST_NAMES = ["Ada", "Bruno", "Chen", "Dara", "Emil", "Farah", "Goran", "Hana"]
CITIES = ["Lisbon", "Nairobi", "Osaka", "Quito", "Tallinn", "Winnipeg"]
QUESTIONS = [
    "total balance by city",
    "average balance in Osaka",
    "how many customers have an age over 80",
    "number of customers by year",
    "top 5 customers by balance",
    "median balance by city",
    "what share of balance comes from each city",
    "running total of balance by year",
]
BARE = "import duckdb, sys; duckdb.execute('CREATE TABLE customers AS FROM read_csv(?)', sys.argv[1:])"


def name(number: int) -> str:
    """A different surname for each number, in no alphabetical order."""
    base = len(SYLLABLES)
    code = (number + 1) * STRIDE % base**4
    surname = "".join(SYLLABLES[code // base**place % base] for place in range(4))
    return f"{FIRST_NAMES[number % len(FIRST_NAMES)]} {surname.title()}"


def write(path: Path, rows: int) -> None:
    """Its names are those that `name` gives. Python would take minutes to write so many."""
    base = len(SYLLABLES)
    surname = " || ".join(f"{SYLLABLES}[1 + code // {base**place} % {base}]" for place in range(4))
    with duckdb.connect() as connection:
        connection.sql(f"""
            SELECT id,
                {FIRST_NAMES}[1 + id % {len(FIRST_NAMES)}] || ' ' || upper(word[1]) || word[2:] AS name,
                {CITIES}[1 + (hash(id || 'c') % {len(CITIES)})::INT] AS city,
                18 + hash(id || 'a') % 72 AS age,
                (hash(id || 'b') % 999900 / 100)::DECIMAL(6, 2) AS balance,
                DATE '2000-01-01' + (hash(id || 'j') % 9131)::INT AS joined
            FROM (
                SELECT range AS id, (id + 1) * {STRIDE} % {base**4} AS code, {surname} AS word
                FROM range({rows})
            )
        """).write_csv(str(path))


def measured(command: list[str], cap: int = 0) -> tuple[float, float]:
    def cpu() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    limit = (lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap))) if cap else None
    before, began = cpu(), time.perf_counter()
    subprocess.run([sys.executable, *command], check=True, stdout=subprocess.DEVNULL, preexec_fn=limit)
    return cpu() - before, time.perf_counter() - began


def first_answer(path: Path) -> list[str]:
    return ["-m", "rejoinder", "ask", "--data", str(path), QUESTIONS[0]]


def milliseconds(action) -> float:
    began = time.process_time()
    action()
    return 1000 * (time.process_time() - began)


def converse(path: Path, rows: int) -> None:
    """Each question is new to the conversation, so that nothing about it is cached."""
    from rejoinder import Conversation

    conversation, bare, replies = Conversation(data=path), duckdb.connect(), []
    conversation._prepare()
    assert conversation.say("how many customers are there").rows == [[rows]]
    bare.execute("CREATE TABLE customers AS FROM read_csv(?)", [str(path)])
    bare.execute("CREATE SCHEMA hidden; CREATE VIEW hidden.customers AS SELECT *, rowid FROM main.customers")
    misspelt = name(rows // 3)[:-2] + "x" + name(rows // 3)[-2:]
    for question in [*QUESTIONS, f"the balance of {name(rows // 2)}", f"the balance of {misspelt}"]:
        conversation.say("/reset")
        ours = milliseconds(lambda: replies.append(conversation.say(question)))  # noqa: B023
        assert replies[-1].rows, replies[-1].text
        theirs = statistics.median(
            milliseconds(lambda: bare.execute(replies[-1].sql).fetchall()) for _ in range(3)
        )
        print(json.dumps([question, ours, theirs]))


def main(rows: int, runs: int, is_capped: bool) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write(path := Path(folder, "customers.csv"), rows)
        pairs = [(measured(first_answer(path)), measured(["-c", BARE, str(path)])) for _ in range(runs)]
        ours, bare = ([*map(statistics.median, zip(*side, strict=True))] for side in zip(*pairs, strict=True))
        print(
            f"{rows:,} rows, {path.stat().st_size / 1e6:.0f} MB: "
            f"first answer {ours[0]:.2f} s ({ours[1]:.2f}), DuckDB's load {bare[0]:.2f} s ({bare[1]:.2f}): "
            f"{ours[0] / bare[0]:.2f}x ({ours[1] / bare[1]:.2f}x)"
        )
        lines = subprocess.check_output([sys.executable, __file__, str(rows), "--converse", str(path)])
        for question, own, alone in map(json.loads, lines.splitlines()):
            print(
                f"{own:6.0f} ms, its SQL {alone:4.0f} ms, past 1.2x {own - 1.2 * alone:+4.0f} ms: {question}"
            )
        if is_capped:
            small = measured(first_answer(path), CAP)
            write(path, 10 * rows)
            big = measured(first_answer(path), CAP)
            print(
                f"{10 * rows:,} rows under the cap: {big[0]:.1f} s ({big[1]:.1f}), which is "
                f"{big[0] / small[0]:.1f}x ({big[1] / small[1]:.1f}x) a tenth of them"
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="?", type=int, default=2_000_000)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--capped", action="store_true")
    parser.add_argument("--converse", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.converse:
        converse(options.converse, options.rows)
    else:
        main(options.rows, options.runs, options.capped)
