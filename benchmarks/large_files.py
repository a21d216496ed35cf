"""Measures the first answer, memory and later turns on CSV files in which every row has its own name.

    python benchmarks/large_files.py [ROWS...]

Times are CPU seconds. Each measurement has its own process, and the first has an empty cache.
"""

from __future__ import annotations

import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]
FIRST_NAMES = ["Ada", "Bruno", "Chen", "Dara", "Emil", "Farah", "Goran", "Hana"]
CITIES = ["Lisbon", "Nairobi", "Osaka", "Quito", "Tallinn", "Winnipeg"]


def name(number: int) -> str:
    """A different surname for each number, in no alphabetical order."""
    base = len(SYLLABLES)
    code = (number + 1) * 7_368_787 % base**4
    surname = "".join(SYLLABLES[code // base**place % base] for place in range(4))
    return f"{FIRST_NAMES[number % len(FIRST_NAMES)]} {surname.title()}"


def write(path: Path, rows: int) -> None:
    dice = random.Random(0)
    with path.open("w") as file:
        file.write("id,name,city,age,balance,joined\n")
        for number in range(rows):
            joined = f"{dice.randrange(2000, 2025)}-{dice.randrange(1, 13):02}-{dice.randrange(1, 29):02}"
            figures = f"{dice.randrange(18, 90)},{dice.uniform(0, 9999):.2f}"
            file.write(f"{number},{name(number)},{dice.choice(CITIES)},{figures},{joined}\n")


def converse(path: Path, rows: int) -> None:
    from rejoinder import Conversation
    from rejoinder_plugins.tables.replies import answers

    conversation = Conversation(data=path)
    assert conversation.say("How many customers are there?").rows == [[rows]]
    first = time.process_time()
    conversation._prepare()
    fetch, in_sql = answers.fetch, []

    def timed_fetch(*arguments, **options):
        began = time.process_time()
        fetched = fetch(*arguments, **options)
        in_sql.append(time.process_time() - began)
        return fetched

    answers.fetch = timed_fetch
    beyond_sql = {"exact": 0.0, "misspelt": 0.0}
    corrected = 0
    for number in random.Random(1).sample(range(rows), 20):
        for kind, typed in (
            ("exact", name(number)),
            ("misspelt", name(number)[:-3] + "x" + name(number)[-3:]),
        ):
            in_sql.clear()
            began = time.process_time()
            reply = conversation.say(f"What is the id of {typed}?")
            beyond_sql[kind] = max(beyond_sql[kind], time.process_time() - began - sum(in_sql))
            assert kind == "misspelt" or reply.rows == [[number]], reply
            corrected += kind == "misspelt" and reply.rows == [[number]]
    assert len(conversation.say("List the id, name, city, age and balance of all customers").rows) == rows
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e3
    )
    print(json.dumps({"first": first, "megabytes": megabytes, "corrected": corrected, **beyond_sql}))


def main(sizes: list[int]) -> None:
    firsts = []
    for rows in sizes:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "customers.csv")
            write(path, rows)
            command = [sys.executable, __file__, "--converse", str(path), str(rows)]
            environment = {**os.environ, "REJOINDER_HOME": folder}
            cold, warm = (json.loads(subprocess.check_output(command, env=environment)) for _ in range(2))
            firsts.append(cold["first"])
            print(
                f"{rows:,} rows, {path.stat().st_size / 1e6:.0f} MB: first answer {cold['first']:.1f} s "
                f"({warm['first']:.2f} s from the cache), peak memory {cold['megabytes']:.0f} MB; "
                f"slowest turn beyond its SQL {1000 * warm['exact']:.0f} ms, "
                f"misspelt {1000 * warm['misspelt']:.0f} ms ({warm['corrected']} of 20 right)"
            )
    print(f"growth of the first answer: {firsts[-1] / firsts[0]:.1f}x")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--converse"]:
        converse(Path(sys.argv[2]), int(sys.argv[3]))
    else:
        main([int(size) for size in sys.argv[1:]] or [100_000, 1_000_000])
