"""Times a saved turn early and late in a conversation, and with little and much knowledge.

    python benchmarks/store_speed.py [--turns 10000] [--keys 100000]

The conversations that are compared take their turns alternately, so that the machine's load falls on all
alike. Times are wall-clock, and include the flush to disk.
"""

from __future__ import annotations

import argparse
import os
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import count, cycle
from pathlib import Path

from rejoinder import Conversation

QUESTIONS = ("Who composed Aida?", "Where was he born?", "When?", "And Haydn?", "What did he compose?")
SAMPLES = 300
LEDGER = Path(__file__).parents[1] / "tests" / "ui" / "plugins"
"""A domain that does next to no work of its own, so that the store's share shows."""


def timed(conversation: Conversation, line: str) -> float:
    start = time.perf_counter()
    reply = conversation.say(line)
    assert reply.kind in ("answer", "ack"), reply.text
    return 1000 * (time.perf_counter() - start)


def turn_times(conversation: Conversation, restart_at: int | None = None) -> Iterator[float]:
    """With `restart_at`, only turns 6 to that one are timed, again and again."""
    for turn, line in zip(cycle(range(1, (restart_at or 5) + 1)), cycle(QUESTIONS)):
        milliseconds = timed(conversation, line)
        if restart_at is None or turn > 5:
            yield milliseconds
        if turn == restart_at:
            conversation.say("/reset")


def compare(sources: dict[str, Iterator[float]]) -> None:
    rounds = [[next(times) for times in sources.values()] for _ in range(SAMPLES)]
    for label, times in zip(sources, zip(*rounds, strict=True), strict=True):
        median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        print(f"{label:34}median {median:5.2f} ms   p95 {p95:5.2f} ms")


def time_resuming(label: str, resume: Callable[[], Conversation]) -> None:
    start = time.perf_counter()
    resume().close()
    print(f"{label:34}{time.perf_counter() - start:.2f} s")


def long_conversation(turns: int) -> None:
    late, midway = (turn_times(Conversation("music", session=name)) for name in ("long", "short"))
    for times, length in ((late, turns), (midway, 100)):
        for _ in range(length):
            next(times)
    compare(
        {
            "not saved, about turn 10": turn_times(Conversation("music"), restart_at=15),
            "saved, about turn 10": turn_times(Conversation("music", session="young"), restart_at=15),
            "saved, from turn 100": midway,
            f"saved, from turn {turns:,}": late,
        }
    )
    time_resuming(f"resuming {turns:,} turns", lambda: Conversation(session="long"))


def much_knowledge(keys: int, folder: Path) -> None:
    def new_keys(size: int) -> Iterator[float]:
        text = folder / f"{size}.txt"
        text.write_text("".join(f"put key{number} value.\n" for number in range(size)))
        conversation = Conversation("ledger", session=str(size), plugins_dirs=LEDGER)
        conversation.say(f"/load {text}")
        assert len(conversation._manager.knowledge["ledger"]) == size
        return (timed(conversation, f"put new{number} value") for number in count())

    compare({f"saved, with {size:,} keys": new_keys(size) for size in (100, keys)})
    time_resuming(f"resuming {keys:,} keys", lambda: Conversation(session=str(keys), plugins_dirs=LEDGER))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--turns", type=int, default=10_000)
    parser.add_argument("--keys", type=int, default=100_000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        os.environ["REJOINDER_HOME"] = home
        much_knowledge(options.keys, Path(home))
        long_conversation(options.turns)


if __name__ == "__main__":
    main()
