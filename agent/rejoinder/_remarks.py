"""Decides whether a line is talk about the talk, or is for a domain."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rejoinder._choosing import GOOD_ENOUGH, Chooser, Contender, picked_choice
from rejoinder._dialogue import DialogueManager
from rejoinder._domains import USER_DATA
from rejoinder.memory import Memory
from rejoinder.plugin import Remark
from rejoinder.reply import RejoinderError

REQUESTS = {
    "undo": "take back the last line",
    "restart": "start afresh",
    "object": "take back the last line, and offer its other readings",
    "explain": "the reasons for the last answer",
    "sql": "the last query",
    "contents": "what the data holds",
    "help": "what I can do",
    "load": "how to open a file",
    "save": "how to write a file",
    "greet": "a greeting",
    "memory": "what I remember",
    "leave": "leave the chat",
    "complain": "a complaint",
}
_JOINT = re.compile(r"(?i),? and then |,? and |,? then |, *| - | (?=i (?:meant|said|asked|wanted) )")
PART_OF_A_NAME = -0.4
PLEASANTRIES = ("greet", "complain")
MAY_GO_ON = ("undo", "restart", "object")


class Found(NamedTuple):
    remark: Remark
    said: str
    rest: str
    """What the line goes on to say."""


def loose_remark_in(manager: DialogueManager, line: str, memory: Memory) -> Remark | None:
    """For a line that no domain could answer: the remark that it is with a small word or two left out."""
    try:
        parser = manager.parser_for(line)
        remark = parser.remark(line, None, True)
    except RejoinderError:
        return None
    if remark is None or any(
        _has_a_word(c, remark, memory) for c in manager.next_contenders(memory, parser, line)
    ):
        return None
    return remark


def remark_in(manager: DialogueManager, line: str, memory: Memory) -> Found | None:
    try:
        return _remark_in(manager, line, memory)
    except RejoinderError:  # A line past a limit is refused when it is answered.
        return None


def _remark_in(manager: DialogueManager, line: str, memory: Memory) -> Found | None:
    parser, sentences = manager.split(line)
    if not sentences:
        return None
    said, rest = line, ""
    if (remark := parser.remark(line, manager.speller, False)) is None:
        openings = ((parser.remark(a, None, False), a, b) for a, b in _openings(line, sentences))
        found = ((r, a, b) for r, a, b in openings if r is not None and r.request in MAY_GO_ON)
        if (opening := next(found, None)) is None:
            return None
        remark, said, rest = opening
    contenders = manager.next_contenders(memory, parser, said)
    asked = memory.question()
    if asked is not None and remark.request != "object" and picked_choice(said, contenders):
        return None
    # A word that had to be respelt may be any domain's word as it stands.
    typed = [word.lower() for word, _ in remark.corrections]
    if any(contender.vocabulary.senses(word, word) for contender in contenders for word in typed):
        return None
    owners = [contender for contender in contenders if _has_a_word(contender, remark, memory)]
    bids = Chooser(manager.plugins, parser, manager.speller).bids(said, owners) if owners else []
    taken = (bid for bid in bids[:1] if bid.score >= GOOD_ENOUGH and not bid.proposal.refuses)
    return None if any(not bid.proposal.reading.skipped for bid in taken) else Found(remark, said, rest)


def _openings(line: str, sentences: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The line, cut after its first sentence, or else at its first comma or "and"."""
    if len(sentences) > 1 and sentences[0] in line:
        yield sentences[0], line.partition(sentences[0])[2].strip()
    elif (joint := _JOINT.search(line)) and joint.start() and line[joint.end() :]:
        yield line[: joint.start()], line[joint.end() :]


def _has_a_word(contender: Contender, remark: Remark, memory: Memory) -> bool:
    """A noun of no kind, such as "column" to any table, is not the domain's own. Nor is part of a name."""
    turn = contender.turn
    is_in_view = turn.sole_domain or turn.domain in (USER_DATA, getattr(memory.last, "domain", ""))
    if remark.request in PLEASANTRIES and not is_in_view:
        return False
    senses = (sense for word in remark.words for sense in contender.vocabulary.senses(word, word))
    return any(
        s.part == "verb" or ((s.kinds or s.part == "name") and s.score > PART_OF_A_NAME) for s in senses
    )
