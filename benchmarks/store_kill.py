"""Kills a saved conversation at random moments, and checks what the store holds each time.

    python benchmarks/store_kill.py [--kills 200] [--seed 1]

The chat is given more lines than it can finish, so that it is always in a turn when it is killed. The same
lines go to a conversation that is not saved. The store must then hold exactly that conversation's memory,
knowledge and transcript after the last line that was answered, or after the one that was under way.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter

from rejoinder import Conversation

DOMAIN, SESSION = "facts", "killed"
LINES_A_RUN = 200
KINDS = ("cat", "dog", "bird", "farmer", "teacher")
KILLS_AT_START = 0.1


def random_line(rng: random.Random) -> str:
    """Two facts in one line, so that half a turn would show; or a question, or an undo."""
    first, second = ("".join(rng.choices("bdgkmptvz", k=3)).replace("", "o")[1:].title() for _ in range(2))
    statement = f"{first} is a {rng.choice(KINDS)}. {second} is a {rng.choice(KINDS)}."
    return rng.choices([statement, f"Is he a {rng.choice(KINDS)}?", "/undo"], [6, 2, 2])[0]


def state_of(conversation: Conversation) -> object:
    knowledge = {name: list(held.items()) for name, held in conversation._manager.knowledge.items() if held}
    return conversation.memory, knowledge, list(conversation._history.newest_first())


def replies_before_the_kill(lines: list[str], rng: random.Random) -> list[str]:
    command = [sys.executable, "-m", "rejoinder", "chat", "--json", "--domain", DOMAIN, "--session", SESSION]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as chat:
        assert chat.stdin is not None and chat.stdout is not None
        chat.stdin.write("".join(f"{line}\n" for line in lines).encode())
        chat.stdin.flush()
        at_start = rng.random() < KILLS_AT_START
        output = b"".join(chat.stdout.readline() for _ in range(0 if at_start else rng.randint(1, 12)))
        time.sleep(rng.uniform(0, 0.5 if at_start else 0.02))
        chat.kill()
        output += chat.stdout.read()
    return [json.loads(line)["text"] for line in output.split(b"\n")[:-1]]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    rng, tally = random.Random(options.seed), Counter[str]()
    with tempfile.TemporaryDirectory() as os.environ["REJOINDER_HOME"]:
        reference = Conversation(DOMAIN)
        for kill in range(1, options.kills + 1):
            lines = [random_line(rng) for _ in range(LINES_A_RUN)]
            replies = replies_before_the_kill(lines, rng)
            if replies != [reference.say(line).text for line in lines[: len(replies)]]:
                sys.exit(f"Before kill {kill}, the resumed conversation gave other replies.")
            with Conversation(DOMAIN, session=SESSION) as resumed:
                saved = state_of(resumed)
            under_way = saved != state_of(reference)
            if under_way:
                reference.say(lines[len(replies)])
            if saved != state_of(reference):
                sys.exit(f"After kill {kill}, a turn was lost or half applied.")
            tally.update(answered=len(replies), under_way=under_way)
    keys = len(reference._manager.knowledge[DOMAIN])
    print(f"{options.kills} kills: all {tally['answered']} answered turns survived ({keys} keys at the end).")
    print(f"The turn under way was saved whole {tally['under_way']} times, and otherwise left no trace.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
