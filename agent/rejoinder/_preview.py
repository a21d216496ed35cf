"""How a line would be read, worked out while it is being typed. Nothing is carried out."""

from __future__ import annotations

from datetime import date
from typing import NamedTuple

from rejoinder._choosing import Chooser
from rejoinder._remarks import REQUESTS, remark_in
from rejoinder._state import State
from rejoinder._today import on_day

LONGEST_LINE = 240


class Preview(NamedTuple):
    reading: str = ""
    unknown: tuple[str, ...] = ()
    """Words as they were typed."""
    corrections: tuple[tuple[str, str], ...] = ()


def preview(state: State, line: str, day: date | None = None) -> Preview:
    """Of a line's last sentence. Proposing changes nothing, and only the proposal's words are taken."""
    with on_day(day):
        return _preview(state, line.strip())


def _preview(state: State, line: str) -> Preview:
    if not line or line.startswith("/") or len(line) > LONGEST_LINE:
        return Preview()
    manager = state.manager
    if (found := remark_in(manager, line, state.memory)) is not None:
        return Preview("" if found.rest else REQUESTS[found.remark.request], (), found.remark.corrections)
    parser, sentences = manager.split(line)
    if not sentences:
        return Preview()
    contenders = manager.next_contenders(state.memory, parser, sentences[-1])
    bids = Chooser(manager.plugins, parser, manager.speller).bids(sentences[-1], contenders)
    if not bids:
        return Preview(unknown=min((tuple(c.analysis.unknown) for c in contenders), key=len))
    _, contender, proposal = bids[0]
    corrections = proposal.reading.corrections
    respelt = {typed for typed, _ in corrections}
    strange = (
        w for w in contender.analysis.unknown if w not in respelt and w not in " ".join(proposal.unplaced)
    )
    unknown = (*proposal.unplaced, *strange)
    # What an earlier sentence says is not in memory yet, so the reading of a later one could be untrue.
    return Preview(
        "" if proposal.refuses or len(sentences) > 1 else proposal.paraphrase, unknown, corrections
    )
