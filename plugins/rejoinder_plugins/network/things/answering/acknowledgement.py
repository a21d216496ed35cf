"""Says back what a statement or a command was taken to mean, with its gaps filled."""

from __future__ import annotations

from rejoinder.meanings import Act
from rejoinder.reply import Reply
from rejoinder_plugins.network.things.answering import contradictions, omissions, outcomes, recalling
from rejoinder_plugins.network.things.model.filling import Filling
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.reading.attribute_events import TAKING_NOTE
from rejoinder_plugins.network.things.reading.reader import Reader
from rejoinder_plugins.network.things.wording import Objection

STATIVE = ("contain", "measure", "turn", "need", "remain", "smell")


def acknowledgement(reader: Reader, act: Act) -> tuple[Reply, bool]:
    """The reply, and whether the sentence told of an event or a value."""
    scene, words, turn = reader.scene, reader.words, reader.turn
    events = [
        _event(reader, filling)
        for filling in (effects.filling for effects in reader.events)
        if filling.items and filling.frame.frame.concept not in STATIVE
        if not any(happening.verb == filling.frame.frame.concept for happening in reader.attribute_events)
    ]
    facts = _facts(reader)
    told = [happening for happening in reader.attribute_events if not reader.has_values]
    events += [recalling.attribute_event(scene, words, h) for h in told if h.verb in TAKING_NOTE]
    facts += [recalling.attribute_event(scene, words, h) for h in told if h.verb not in TAKING_NOTE]
    recipes = [noun.recipe for noun in reader.nouns if noun.recipe]
    facts += [words.say("recipe", recipe=recipe.text) for recipe in recipes]
    if not facts and not events and any(clause.action == "be" for clause in reader.clauses):
        for kind in reader.told:
            names = {"thing": words.say("it"), "kind": words.kind(kind.removeprefix("not "))}
            facts.append(words.say("is_not" if kind.startswith("not ") else "is", **names).rstrip(".。"))
    informative = bool(events or facts or reader.observed)
    in_company = turn.sentences_before or turn.sentences_after
    unknown = [c.verb.event.word for c in reader.clauses if c.verb and not c.verb.event.known]
    if not in_company:
        strange = [
            *unknown,
            *(
                " ".join(noun.words)
                for noun in reader.nouns
                if noun.words and not (noun.identity or noun.concepts)
            ),
        ]
        commanded = any(c.verb and not c.verb.event.known and not c.subjects for c in reader.clauses)
        if strange and (
            commanded
            or not informative
            or not any(noun.identity or noun.concepts for noun in reader.nouns)
            and not reader.has_values
        ):
            raise Objection(words.say("unknown_word", words=strange[0]), certain=False)
        if "question" in act.cues or (
            not informative and all(clause.verb is None for clause in reader.clauses)
        ):
            raise Objection(words.say("no_answer"), certain=False)
    if not informative:
        things = scene.distinct(noun.item for noun in reader.nouns if noun.identity or noun.concepts)
        facts = (
            [words.say("exists", thing=words.listed(words.noun(scene, n) for n in things))] if things else []
        )
    facts += [words.say("observed")] * (reader.observed and not facts and not events)
    parts = [words.say("done", events="; ".join(events))] * bool(events)
    parts += [words.say("noted", facts="; ".join(facts))] * bool(facts)
    reading = " ".join(parts).partition(": ")[2].rstrip(".")
    notes = [words.say("unplaced", values=words.listed(reader.loose))] if reader.loose else []
    notes += contradictions.differing_values(reader)
    # Within a line, they are part of the acknowledgement, which the answer to a word problem replaces.
    omitted = omissions.of_a_statement(reader)
    notes += [] if in_company else omitted
    notes += [words.say("mended", recipe=recipe.text) for recipe in recipes if recipe.mended]
    if not parts and not in_company:
        raise Objection(words.say("no_answer"), certain=False)
    text = " ".join([*parts, *_consequences(reader), *(omitted if in_company else ())])
    return Reply("ack", text, reading, notes=tuple(notes)), informative


def _event(reader: Reader, filling: Filling) -> str:
    scene, words = reader.scene, reader.words
    cases: list[str] = []
    for role, numbers in sorted(
        filling.items.items(), key=lambda pair: filling.markers[pair[0]] not in ("object", "subject")
    ):
        things = words.listed(
            words.say("something") if scene.told(n, "awaited") else words.thing(scene, _as_met(scene, n))
            for n in numbers
        )
        marker = filling.markers[role]
        marker = (
            ""
            if marker in ("object", "subject") and not cases
            else "with"
            if marker in ("subject", "object")
            else marker
        )
        cases.append(
            words.say("case", marker=words.marker(filling.frame.frame.concept, marker), thing=things).strip()
        )
    return words.say("event", verb=words.name(filling.frame.frame.concept), cases=" ".join(cases))


def _as_met(scene: Scene, number: int) -> int:
    """A thing as it was before this line changed it: it is the solid that is melted."""
    before = scene.linked(number, "before")
    return before if before is not None and scene[before].line == scene.line else number


def _facts(reader: Reader) -> list[str]:
    scene, words, facts = reader.scene, reader.words, []
    for item in scene.items.values():
        fresh = [g for g in item.givens if g.line and g.value is not None and g not in reader.givens_before]
        if fresh:
            said = (
                words.say("fact_value", attribute=words.attribute(g.attribute), value=words.value(g))
                for g in fresh
            )
            share = all(scene.network.attribute(given.attribute).share for given in fresh)
            thing = (
                words.say("something")
                if scene.told(item.number, "awaited")
                else words.thing(
                    scene, scene.top(item.number) if share and not item.identity else item.number
                )
            )
            facts.append(words.say("fact", thing=thing, values=words.listed(said)))
    return facts


def _consequences(reader: Reader) -> list[str]:
    scene, words = reader.scene, reader.words
    probes = scene.distinct(
        n
        for filling in (effects.filling for effects in reader.events)
        for numbers in filling.items.values()
        for n in numbers
    )
    shown = [text for probe in probes if (text := outcomes.probe_result(scene, words, probe))]
    made = scene.distinct(number for effects in reader.events for number in effects.made)
    outputs = [
        number for number in made if scene.linked(number, "made_by") is not None or not scene.parts(number)
    ]
    outputs = [number for number in outputs if scene[number].identity]
    names = [words.noun(scene, n) for n in outputs] or [
        words.indefinite(words.noun(scene, n)) for n in made[-1:]
    ]
    return [*([words.say("formed", things=words.listed(names))] if names else []), *shown]
