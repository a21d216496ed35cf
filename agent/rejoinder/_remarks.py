"""Decides whether a line is talk about the talk, or is for a domain."""

from __future__ import annotations

from typing import NamedTuple

from rejoinder._choosing import GOOD_ENOUGH, Chooser, Contender, picked_choice
from rejoinder._dialogue import DialogueManager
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
    "memory": "what I remember",
    "leave": "leave the chat",
    "complain": "a complaint",
}
MAY_GO_ON = ("undo", "restart", "object")


class Found(NamedTuple):
    remark: Remark
    said: str
    rest: str
    """What the line goes on to say."""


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
    if (remark := parser.remark(line, manager.speller)) is None:
        said = sentences[0] if len(sentences) > 1 else line.partition(",")[0]
        rest = line.partition(said)[2].lstrip(", ") if said else ""
        remark = parser.remark(said, None) if rest else None
        if remark is None or remark.request not in MAY_GO_ON:
            return None
    contenders = manager.next_contenders(memory, parser, said)
    asked = memory.question()
    if asked is not None and remark.request != "object" and picked_choice(said, contenders):
        return None
    # A word that had to be respelt may be any domain's word as it stands.
    typed = [word.lower() for word, _ in remark.corrections]
    if any(contender.vocabulary.senses(word, word) for contender in contenders for word in typed):
        return None
    owners = [contender for contender in contenders if _has_a_word(contender, remark)]
    bids = Chooser(manager.plugins, parser, manager.speller).bids(said, owners) if owners else []
    taken = (bid for bid in bids[:1] if bid.score >= GOOD_ENOUGH and not bid.proposal.refuses)
    return None if any(not bid.proposal.reading.skipped for bid in taken) else Found(remark, said, rest)


def _has_a_word(contender: Contender, remark: Remark) -> bool:
    """A noun of no kind, such as "column" to any table, is not the domain's own."""
    senses = (sense for word in remark.words for sense in contender.vocabulary.senses(word, word))
    return any(sense.kinds or sense.part in ("verb", "name") for sense in senses)
