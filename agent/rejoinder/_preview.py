"""How a line would be read, worked out while it is being typed. Nothing is carried out."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from rejoinder._choosing import Chooser
from rejoinder._dialogue import CURRENT_DOMAIN_EDGE
from rejoinder._limits import LimitedParser
from rejoinder._state import State

LONGEST_LINE = 240


class Preview(NamedTuple):
    reading: str = ""
    unknown: tuple[str, ...] = ()
    """Words as they were typed."""
    corrections: tuple[tuple[str, str], ...] = ()


def preview(state: State, line: str) -> Preview:
    """Of a line's last sentence. Proposing changes nothing, and only the proposal's words are taken."""
    line = line.strip()
    if not line or line.startswith("/") or len(line) > LONGEST_LINE:
        return Preview()
    manager, memory = state.manager, replace(state.memory, sentence=state.memory.sentence + 1)
    parser = LimitedParser(manager.parser_for(line))
    sentences = parser.sentences(line, [state.domains.reasoner(name).vocabulary for name in state.domains])
    if not sentences:
        return Preview()
    contenders = manager.contenders(
        memory, parser, {memory.last.domain: CURRENT_DOMAIN_EDGE} if memory.last else {}
    )
    for contender in contenders:
        contender.turn.said, contender.turn.previewing = sentences[-1], True
    bids = Chooser(manager.plugins, parser, manager.speller).bids(sentences[-1], contenders)
    if not bids:
        return Preview(unknown=min((tuple(c.analysis.unknown) for c in contenders), key=len))
    _, contender, proposal = bids[0]
    corrections = proposal.reading.corrections
    respelt = {typed for typed, _ in corrections}
    unknown = tuple(word for word in contender.analysis.unknown if word not in respelt)
    # What an earlier sentence says is not in memory yet, so the reading of a later one could be untrue.
    return Preview(
        "" if proposal.refuses or len(sentences) > 1 else proposal.paraphrase, unknown, corrections
    )
