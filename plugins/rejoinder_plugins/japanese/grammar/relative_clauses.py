"""What a clause says of the noun after it. Nothing marks the noun's case, so each is tried."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from rejoinder.meanings import GAP, Case, Event, Meaning, Quality, Quantity, Thing
from rejoinder_plugins.japanese.grammar.cases import clauses
from rejoinder_plugins.japanese.grammar.copulas import copular_clauses, is_copular
from rejoinder_plugins.japanese.grammar.notation import (
    IT,
    definite,
    is_describable,
    postmodified,
    premodified,
)
from rejoinder_plugins.japanese.nodes import Node

NO_GAP, OBLIQUE_GAP, DESCRIBES_AN_ATTRIBUTE = -0.7, -0.5, -0.5


def described(clause: Node, head: Node) -> Iterator[tuple[Meaning, float]]:
    *phrases, predicate = clause.parts
    if not is_describable(head.meaning):
        return
    score = DESCRIBES_AN_ATTRIBUTE * (head.category == "attribute")
    if is_copular(predicate):
        for event, own in copular_clauses(predicate, tuple(phrases), head):
            yield _being(head.meaning, event), own + score
        return
    for event, own in clauses(predicate, tuple(phrases), head):
        place = _as_place(event)
        thing = definite(head.meaning) if head.category == "entity" else head.meaning
        may_be_made = head.category == "entity" and GAP not in map(event.filler, ("subject", "object"))
        oblique = OBLIQUE_GAP * (may_be_made and event.filler("object") is not None)
        yield postmodified(thing, place or event), own + score + oblique
    # In 食塩を水に溶かした溶液 the noun has no case in the clause: it is what the event made.
    if phrases and isinstance(head.meaning, Thing):
        made = IT if head.meaning.form == "omitted" else definite(head.meaning)
        score += NO_GAP * (head.meaning.value is not None)
        for event, own in clauses(predicate, tuple(phrases)):
            yield made.modified(Case("when", event)), own + score + NO_GAP


def _as_place(event: Event) -> Case | None:
    """試験管に入っている液体 is "the liquid in the tube"."""
    located = event.concept == "exist" and not event.negated and len(event.cases) == 2
    if not located or event.filler("subject") != GAP:
        return None
    return replace(event.cases[1], filler=definite(event.cases[1].filler))


def _being(head: Meaning, event: Event) -> Meaning:
    """赤い紙 is "red paper", and 沸点が高い液体 is "a liquid with a high boiling point"."""
    subject, complement = event.filler("subject"), event.filler("complement")
    plain = len(event.cases) == 2 and not event.negated
    if plain and subject == GAP and isinstance(complement, Quality):
        described: Meaning = premodified(head, complement)
    elif (
        plain and isinstance(subject, Thing) and subject != GAP and isinstance(complement, Quality | Quantity)
    ):
        value = complement if isinstance(complement, Quality) else Case("of", complement)
        described = postmodified(head, Case("with", replace(subject, modifiers=(value,))))
    else:
        described = postmodified(head, event)
    return described
