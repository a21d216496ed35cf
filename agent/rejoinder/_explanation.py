"""Puts a turn's workings and the three memories into words, for `/why`, `/memory` and the side panel."""

from __future__ import annotations

from collections.abc import Iterable

from rejoinder._dialogue import Outcome
from rejoinder._outline import outline
from rejoinder.memory import Memory

USES = {
    "Talked about": '"it", "he" or "those" means the first of these that fits',
    "Probably there now": "what your actions should have made, which you can refer to",
    "Waiting to hear": "what you left out, which a later line can supply",
}
"""The noun stack, the hypothetical stack and the trapping list, as a user meets them."""


def explain(outcome: Outcome, before: Memory) -> tuple[str, ...]:
    """The lines of `/why`: a heading for each part, with its content indented beneath it."""
    reply, reading = outcome.reply, outcome.reading
    settled = [t.label for t in before.traps if all(t.label != o.label for o in outcome.memory.traps)]
    parts: dict[str, Iterable[str]] = {
        f"Reading ({reply.domain})" if reply.domain else "Reading": [reply.reading],
        "Not understood": [reply.text] if reply.kind == "unknown" else [],
        "Corrections": [f"{typed} → {meant}" for typed, meant in reply.corrections.items()],
        "References": [f"{word} → {referent}" for word, referent in reply.references],
        "Mentioned": _mentioned(outcome.memory, before),
        "No longer open": settled,
        "SQL": [reply.sql or ""],
        "Working": [step for step in reply.steps if not (reply.sql and step.endswith(reply.sql))],
        "Parse": outline(reading.tree()) if reading else [],
    }
    return tuple(line for heading, texts in parts.items() for line in section(heading, texts))


def memories(memory: Memory) -> dict[str, list[str]]:
    """Under each of `USES`' headings, a line for each entry, newest first. A thing is named once."""
    seen: set[str] = set()
    clauses = []
    for clause in memory.nouns:
        if new := [mention for mention in clause if mention.label not in seen]:
            clauses.append("; ".join(f"{m.shown} ({m.label})" if m.shown else m.label for m in new))
            seen.update(mention.label for mention in new)
    awaited = [f"your answer to: {t.label}" if t.purpose == "question" else t.label for t in memory.traps]
    supposed = [mention.label for mention in memory.hypothetical]
    return dict(zip(USES, (clauses, supposed, awaited[::-1]), strict=True))


def section(heading: str, texts: Iterable[str]) -> list[str]:
    lines = [f"  {line}" for text in texts for line in text.splitlines()]
    return [f"{heading}:", *lines] if lines else []


def _mentioned(after: Memory, before: Memory) -> list[str]:
    stacks = {
        "supposed until now": before.hypothetical,
        "mentioned before": [mention for clause in before.nouns for mention in clause],
    }
    lines = []
    for mention in (m for clause in reversed(after.nouns) for m in clause if m.sentence > before.sentence):
        source = next((name for name, held in stacks.items() if any(map(mention.is_same, held))), "new")
        lines.append(f"{mention.label} ({', '.join(filter(None, [mention.role, source]))})")
    lines += [f"{m.label} (supposed)" for m in after.hypothetical if m.sentence > before.sentence]
    return list(dict.fromkeys(lines))
