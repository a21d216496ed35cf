"""Finds what else a line may have meant, once the user has said that its answer was wrong."""

from __future__ import annotations

from rejoinder._choosing import Chooser
from rejoinder._dialogue import DialogueManager
from rejoinder.memory import Choice, Memory

OFFERED = 3
FURTHEST_BEHIND = 3.0


def other_readings(manager: DialogueManager, line: str, memory: Memory, rejected: str) -> list[Choice]:
    """`memory` is as it was before the line, and `rejected` is the reading that was answered."""
    parser, sentences = manager.split(line)
    if len(sentences) != 1:
        return []
    contenders = manager.next_contenders(memory, parser, sentences[0])
    bids = Chooser(manager.plugins, parser, manager.speller).bids(sentences[0], contenders)
    choices: dict[str, Choice] = {}
    for score, contender, proposal in bids:
        if proposal.refuses or score < bids[0].score - FURTHEST_BEHIND:
            continue
        own = Choice(proposal.paraphrase, proposal.meaning or proposal.reading.act)
        for choice in (own, *proposal.alternatives()):
            if choice.label not in ("", rejected) and choice.act.mood in ("ask", "check"):
                choices.setdefault(choice.label, Choice(choice.label, choice.act, contender.turn.domain))
    return list(choices.values())[:OFFERED]
