"""Clauses that tell of an attribute and give it no value: "the colour changes", "measure the pressure"."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder_plugins.network.things.model.world import Happening
from rejoinder_plugins.network.things.phrases import Measure, Noun, measures_in, nouns_in, traits_in
from rejoinder_plugins.network.things.reading.atoms import TIGHT
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.findings import Findings

CHANGING, TAKING_NOTE = ("set", "raise", "lower"), ("measure", "observe")


def verb_for(clause: Clause) -> str:
    """What a clause does to the attributes that it names. To take the temperature is to measure it."""
    verb = "measure" if clause.action == "take" else clause.action
    verb = "set" if verb == "turn" and not clause.after else verb
    return verb if verb in (*CHANGING, *TAKING_NOTE, "keep") and named_attributes(clause) else ""


def named_attributes(clause: Clause) -> list[Measure]:
    """Those that are the clause's object, or the subject of a change or of a passive."""
    if clause.verb is None or any(m.quantity or m.asked for m in measures_in(clause.phrases)):
        return []
    if clause.verb.event.word.lower() == "equal":  # "In equal volumes" has no verb.
        return []
    has_subjects = clause.verb.event.passive or clause.action in (*CHANGING, "turn")
    objects = [phrase for phrase in clause.after if phrase.link in ("object", "and", "pause", TIGHT)]
    named = dict.fromkeys(measures_in([*(*clause.subjects, *clause.before) * has_subjects, *objects]))
    is_steady = any(quality.concept == "constant" for quality in traits_in(clause.after))
    return [
        m for m in named if m.attribute and (is_steady or "constant" in m.cues) == (clause.action == "keep")
    ]


def take(reader: Findings, clauses: Sequence[Clause]) -> None:
    """This waits for the end of the sentence, as the owner may be named after its attribute."""
    for clause in (clause for clause in clauses if verb_for(clause) and not clause.negated):
        for measure in named_attributes(clause):
            owner = _owner(reader, clause, measure)
            happening = Happening(verb_for(clause), attribute=measure.attribute, owner=owner)
            reader.scene.record(happening)
            reader.attribute_events.append(happening)


def _owner(reader: Findings, clause: Clause, measure: Measure) -> int | None:
    scene, references = reader.scene, reader.references
    holders = [noun for noun in reader.nouns if measure in noun.measures]
    own: list[Noun] = [*holders, *nouns_in((*clause.subjects, *clause.phrases))]
    named = [noun.item for noun in own if noun.item is not None]
    nearest = [*named, *references.salient(True), *references.gap_fillers("owner")]
    found = references.first(nearest, lambda n: scene.told(n, "material") or scene.told(n, "probe"))
    return next(iter(named), None) if found is None else found
