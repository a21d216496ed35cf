"""Scores and times the translator on french.txt: python benchmarks/french.py"""

from __future__ import annotations

import statistics
import time
from collections import Counter
from pathlib import Path

from rejoinder import Conversation, Reply


def timed(conversation: Conversation, english: str) -> tuple[Reply, float]:
    start = time.process_time()
    reply = conversation.say(f"Translate: {english}")
    return reply, 1000 * (time.process_time() - start)


def main() -> None:
    lines = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines()
    conversation = Conversation("french")
    outcomes: Counter[str] = Counter()
    times = []
    for english, accepted in (line.split(" => ") for line in lines if not line.startswith("#")):
        reply, milliseconds = timed(conversation, english)
        times.append(milliseconds)
        is_right = reply.text in accepted.split(" | ")
        outcomes["right" if is_right else "different" if reply.kind == "answer" else "declined"] += 1
        if not is_right:
            print(f"{english}\n  {reply.text}")
    print(f"{len(times)} sentences:", ", ".join(f"{count} {name}" for name, count in outcomes.most_common()))
    median, p95 = statistics.median(times[1:]), statistics.quantiles(times[1:], n=20)[-1]
    print(f"processor time: first {times[0]:.0f} ms, then median {median:.1f} ms, p95 {p95:.1f} ms")


if __name__ == "__main__":
    main()
