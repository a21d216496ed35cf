"""Plays files of cases, and prints how many of their turns were right, declined and wrong.

    python benchmarks/score.py benchmarks/sheets.cases --show wrong

Run it from the project's root. docs/accuracy.md has the format and the method.
"""

from __future__ import annotations

import argparse
import json
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

import cases
from judging import VERDICTS, verdict

from rejoinder import Conversation, RejoinderError, Reply

CHOICES_READ = 3


class Scored(NamedTuple):
    verdict: str
    is_on_offer: bool
    """It asked back, and one of the first choices gives what is wanted."""
    transcript: str


def play(dialogues: list[cases.Dialogue], pick: bool) -> list[Scored]:
    """Play dialogues that have the same setting."""
    try:
        with dialogues[0].setting.conversation() as conversation:
            return [turn for dialogue in dialogues for turn in _play_one(dialogue, conversation, pick)]
    except RejoinderError as refusal:
        turns = [(d.name, wanted) for d in dialogues for _, wanted in d.turns if wanted is not None]
        return [Scored("crashed", False, f"== {name}\n  {refusal}") for name, _ in turns]


def _play_one(dialogue: cases.Dialogue, conversation: Conversation, pick: bool) -> list[Scored]:
    conversation.say("/reset")
    scored, lines = [], [f"== {dialogue.name}"]
    for said, wanted in dialogue.turns:
        reply = conversation.say(said)
        lines.append(f"> {said}")
        if wanted is None:
            continue
        found = verdict(wanted, reply.as_dict(), dialogue.setting)
        offered = pick and found == "declined" and _pick(reply, wanted, dialogue.setting, conversation)
        detail = [
            f"wanted {json.dumps(wanted, ensure_ascii=False)}",
            f"{reply.kind}: {reply.text}",
            reply.reading,
        ]
        scored.append(Scored(found, offered, "\n  ".join(["\n".join(lines), *(d[:400] for d in detail)])))
    return scored


def _pick(
    asked: Reply, wanted: cases.Expectation, setting: cases.Setting, conversation: Conversation
) -> bool:
    for number, _ in enumerate(asked.choices[:CHOICES_READ], 1):
        reply = conversation.say(str(number))
        if verdict(wanted, reply.as_dict(), setting) in ("exact", "right"):
            return True
        if reply.kind in ("answer", "ack", "clarify"):
            conversation.say("/undo")
    return False


def summary(scored: list[Scored], pick: bool) -> str:
    counts = Counter(turn.verdict for turn in scored)
    right = counts["exact"] + counts["right"]
    shares = {"right": right, "declined": counts["declined"], "wrong": counts["wrong"]}
    if pick:
        shares["reached"] = right + sum(turn.is_on_offer for turn in scored)
    figures = [f"{name} {count / len(scored):.1%}" for name, count in shares.items()]
    precision = right / max(1, right + counts["wrong"])
    return ", ".join(
        [f"{len(scored)} turns", *figures, f"precision {precision:.1%}", f"crashed {counts['crashed']}"]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--data", type=Path, help="the folder that headers call {data}")
    parser.add_argument("--only", default="", help="play the dialogues whose names start with this")
    parser.add_argument("--sample", type=int, help="play this many dialogues of each file")
    parser.add_argument("--pick", action="store_true", help="when it asks back, take the right choice")
    parser.add_argument("--show", nargs="+", default=(), choices=VERDICTS, help="print such turns")
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    for path in options.files:
        dialogues = [d for d in cases.read(path, options.data) if d.name.startswith(options.only)]
        groups = cases.by_setting(dialogues, options.sample).values()
        with ProcessPoolExecutor(options.jobs) as pool:
            scored = [turn for turns in pool.map(partial(play, pick=options.pick), groups) for turn in turns]
        for turn in scored:
            if turn.verdict in options.show:
                print(turn.transcript, end="\n\n")
        print(f"{path.stem}: {summary(scored, options.pick) if scored else 'no turns to score'}")


if __name__ == "__main__":
    main()
