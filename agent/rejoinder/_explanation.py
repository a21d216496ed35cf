"""Puts a turn's workings and the three memories into words, for `/why`, `/memory` and the side panel."""

from __future__ import annotations

from collections.abc import Iterable

from rejoinder._dialogue import Outcome
from rejoinder._outline import outline
from rejoinder.memory import Memory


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
    """A line for each clause of the noun stack, and for each entry of the other two, newest first."""
    return {
        "Noun stack": ["; ".join(mention.label for mention in clause) for clause in memory.nouns],
        "Hypothetical stack": [mention.label for mention in memory.hypothetical],
        "Trapping list": [trap.label for trap in reversed(memory.traps)],
    }


def section(heading: str, texts: Iterable[str]) -> list[str]:
    lines = [f"  {line}" for text in texts for line in text.splitlines()]
    return [f"{heading}:", *lines] if lines else []


def _mentioned(after: Memory, before: Memory) -> list[str]:
    stacks = {
        "from the hypothetical stack": before.hypothetical,
        "from the noun stack": [mention for clause in before.nouns for mention in clause],
    }
    lines = []
    for mention in (m for clause in reversed(after.nouns) for m in clause if m.sentence > before.sentence):
        source = next((name for name, held in stacks.items() if any(map(mention.is_same, held))), "new")
        lines.append(f"{mention.label} ({', '.join(filter(None, [mention.role, source]))})")
    lines += [f"{m.label} (supposed)" for m in after.hypothetical if m.sentence > before.sentence]
    return list(dict.fromkeys(lines))
