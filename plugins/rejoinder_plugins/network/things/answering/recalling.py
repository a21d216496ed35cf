"""Answers about an attribute that was measured or said to change: what, whose, and whether."""

from __future__ import annotations

from rejoinder.meanings import Act, Thing, walk
from rejoinder.memory import SUBJECT
from rejoinder.reply import Reply
from rejoinder_plugins.network.things.answering.answers import in_words
from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Happening
from rejoinder_plugins.network.things.phrases import Request, is_blank
from rejoinder_plugins.network.things.reading.atoms import is_inverted
from rejoinder_plugins.network.things.reading.attribute_events import CHANGING, TAKING_NOTE
from rejoinder_plugins.network.things.reading.reader import Reader
from rejoinder_plugins.network.things.wording import Wording

_ALIKE: dict[str, tuple[str, ...]] = {"set": CHANGING, "turn": CHANGING, "happen": (*CHANGING, "keep")}
_ALIKE |= dict.fromkeys(TAKING_NOTE, TAKING_NOTE)


def attribute_event(scene: Scene, words: Wording, happening: Happening) -> str:
    return words.say(f"attribute_{happening.verb}", attribute=_attribute(scene, words, happening))


def _attribute(scene: Scene, words: Wording, happening: Happening) -> str:
    name = words.name(happening.attribute)
    if happening.owner is None or happening.owner not in scene:
        return words.say("the", noun=name)
    return words.say("of", attribute=name, thing=words.thing(scene, happening.owner))


def answer(reader: Reader, act: Act) -> Reply | None:
    """None if the sentence is no such question, or nothing of the kind was told."""
    scene, words = reader.scene, reader.words
    is_open = (
        reader.asks
        or any(noun.determiner == "which" for noun in reader.nouns)
        or any(isinstance(phrase, Request) for phrase in reader.row)
    )
    if len(reader.clauses) != 1 or reader.has_values or not (is_open or is_inverted(act)):
        return None
    if not (told := _told(reader)):
        return None
    owners = scene.distinct(h.owner for h in told if h.owner is not None and h.owner in scene)
    facts = words.listed(attribute_event(scene, words, happening) for happening in told)
    if not is_open:
        is_a_change = told[0].verb in CHANGING
        return Judge(scene, words).verdict(True, words.sentence("did", things=facts) if is_a_change else "")
    is_whose = any(isinstance(part, Thing) and part.word.lower() == "whose" for part in walk(act))
    is_whose |= any(noun.determiner == "which" for noun in reader.nouns)
    if reader.clauses[0].action == "happen":
        names = [facts]
    elif not any(measure.attribute for measure in reader.measures):
        names = [_attribute(scene, words, happening) for happening in told]
    elif owners and (is_whose or not reader.asks or _is_what_changes(reader)):
        names = [words.thing(scene, owner) for owner in owners]
    else:
        return None
    reader.turn.mention(*(reader.references.mention(owner, "answer", SUBJECT) for owner in owners))
    return in_words(words.sentence("did", things=words.listed(names)), names)


def _is_what_changes(reader: Reader) -> bool:
    """ "What changes colour" also parses as "what colour changes", but "changes to what colour" does not."""
    first = reader.measures[0]
    is_a_quality = not reader.scene.network.attribute(first.attribute).numeric
    return is_a_quality and len(reader.row) == 2 and reader.clauses[0].action in CHANGING


def _told(reader: Reader) -> list[Happening]:
    """The events of the latest line that has any that fit the question."""
    scene, clause = reader.scene, reader.clauses[0]
    named = {measure.attribute for measure in reader.measures if measure.attribute}
    alike = _ALIKE.get(clause.action, (clause.action,)) if named or clause.action != "happen" else ()
    nouns = [
        n
        for n in reader.nouns
        if not (n.pronoun or is_blank(n) or n.words == ["whose"] or n.determiner == "which")
    ]

    def is_of_those_things(owner: int | None) -> bool:
        return all(
            owner is not None
            and owner in scene
            and (
                getattr(scene.stuff(owner), "key", "") == noun.identity.key
                if noun.identity
                else bool(noun.concepts) and all(is_a(scene, owner, concept) for concept in noun.concepts)
            )
            for noun in nouns
        )

    found = [
        happening
        for happening in scene.world.happenings
        if happening.attribute and happening.verb in alike and named <= {happening.attribute}
        if is_of_those_things(happening.owner)
    ]
    found = [h for h in found if h.verb == clause.action and h.verb in TAKING_NOTE] or found
    return [] if clause.negated else [happening for happening in found if happening.line == found[-1].line]
