"""Times whole turns on files of cases, and on one conversation of 10,000 turns.

    python benchmarks/turns.py CASES... [--sample 100] [--profile]
    python benchmarks/turns.py --long

Times are CPU milliseconds of `Conversation.say`, once the domain is open. The digest is of the replies, so
that a change meant only for speed can be shown to leave them alone.
"""

from __future__ import annotations

import argparse
import cProfile
import gc
import hashlib
import pstats
import random
import resource
import shlex
import statistics
import time
from collections import defaultdict
from pathlib import Path

from rejoinder import Conversation, Reply

LONG_CONVERSATION = [
    "Who composed Aida?",
    "Where was he born?",
    "And Haydn?",
    "How many operas are there?",
    "Every cat is an animal.",
    "Tom is a cat.",
    "Is Tom an animal?",
    "Who compsed the Messiah?",
    "When?",
    "Who wrote it?",
]


def dialogues(path: Path) -> list[tuple[tuple[str, ...], list[str]]]:
    """Each dialogue's options and lines. `{data}` is the folder two above the file's own."""
    found: list[tuple[tuple[str, ...], list[str]]] = []
    for line in path.read_text(encoding="utf-8").split("\n"):
        if line.startswith("== "):
            options = shlex.split(line)[2:]
            found.append((tuple(o.replace("{data}", str(path.parents[2] / "data")) for o in options), []))
        elif line.strip() and not line.startswith("#"):
            found[-1][1].append(line.partition(" => {")[0])
    return found


def opened(options: tuple[str, ...]) -> Conversation:
    given = defaultdict(list)
    for name, value in zip(options[::2], options[1::2], strict=True):
        given[name].append(value)
    vocabulary = next(iter(given["--vocabulary"]), None)
    conversation = Conversation(given["--domain"], given["--data"], vocabulary=vocabulary)
    conversation._prepare()
    return conversation


def timed(conversation: Conversation, line: str) -> tuple[float, Reply]:
    began = time.process_time()
    reply = conversation.say(line)
    return 1000 * (time.process_time() - began), reply


def play(path: Path, sample: int, profile: cProfile.Profile | None) -> list[float]:
    chosen = dialogues(path)
    grouped = defaultdict(list)
    for options, lines in random.Random(0).sample(chosen, min(sample, len(chosen))):
        grouped[options].append(lines)
    times, digest = [], hashlib.sha256()
    for options, scripts in grouped.items():
        conversation = opened(options)
        for lines in scripts:
            conversation.say("/reset")
            for line in lines:
                took, reply = (
                    profile.runcall(timed, conversation, line) if profile else timed(conversation, line)
                )
                times.append(took)
                digest.update(ascii(reply.as_dict()).encode())
    print(f"{path.stem:12} {summary(times)}, replies {digest.hexdigest()[:8]}", flush=True)
    return times


def summary(times: list[float]) -> str:
    median, p95 = statistics.median(times), sorted(times)[len(times) * 95 // 100]
    return f"{len(times):5} turns, median {median:5.1f}, p95 {p95:5.1f}, max {max(times):4.0f}"


def long_conversation(turns: int = 10_000) -> None:
    """A fresh conversation is timed turn about with the old one, so that both meet the same machine."""
    old, fresh = (opened(("--domain", "music", "--domain", "facts")) for _ in range(2))
    for line in LONG_CONVERSATION * (turns // len(LONG_CONVERSATION)):
        old.say(line)
    early = late = 0.0
    for _ in range(10):
        fresh.say("/reset")
        for line in LONG_CONVERSATION:
            fresh.say(line)
        for line in LONG_CONVERSATION:
            early, late = early + timed(fresh, line)[0], late + timed(old, line)[0]
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000
    print(
        f"a turn after {turns:,} takes {late / early:.2f} times as long as one after 10; peak {megabytes} MB"
    )


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("cases", type=Path, nargs="*")
    arguments.add_argument("--sample", type=int, default=100, help="dialogues from each file")
    arguments.add_argument("--profile", action="store_true", help="show where the time goes")
    arguments.add_argument("--long", action="store_true", help="compare turn 10,000 with turn 10")
    options = arguments.parse_args()
    gc.set_threshold(300_000)  # As the command line does.
    profile = cProfile.Profile() if options.profile else None
    times = [took for path in options.cases for took in play(path.resolve(), options.sample, profile)]
    if len(options.cases) > 1:
        print(f"{'all':12} {summary(times)}")
    if profile:
        pstats.Stats(profile).strip_dirs().sort_stats("cumulative").print_stats(70)
    if options.long:
        long_conversation()


if __name__ == "__main__":
    main()
