"""Brings the different ways to say one thing into one shape, before it is translated."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Case, Comparison, Event, Group, Meaning, Quality, Thing
from rejoinder_plugins.network.links.logic.formulas import Unsupported
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.schema import Schema

PARTICLES = ("up", "down", "out", "off", "back", "away", "over", "apart")


def is_place(role: str, schema: Schema) -> bool:
    return role != "to" and schema.link(schema.aliases.get(role, (role, False))[0]).position


def normalised(event: Event, scene: Scene) -> Event:
    """Fold particles into the verb, take out times and idle adverbs, and put stray phrases where they go."""
    schema = scene.notebook.schema
    concept = "be" if event.concept == "become" else event.concept
    if event.passive and event.concept in schema.placing and len(event.cases) > 1:
        placed = replace(event.cases[0], role="subject")
        concept, event = "be", replace(event, passive=False, cases=(placed, *event.cases[1:]))
    if _is_has_got(event):
        owner = replace(event.cases[0], role="subject")
        concept, event = "have", replace(event, perfect=False, passive=False, cases=(owner, event.cases[1]))
    cases: list[Case] = []
    for case in event.cases:
        filler, previous = case.filler, cases[-1] if len(cases) > 1 else None
        if case.role == "object" and filler != GAP and previous is not None and previous.filler == GAP:
            # The preposition was not stranded after all.
            raise Unsupported()
        if event.passive and case.role == "by" and event.filler("subject") is None:
            case = replace(case, role="subject")
        word = filler.concept if isinstance(filler, Quality | Thing) else ""
        if case.role == "manner" and isinstance(filler, Quality):
            joined = f"{concept} {word}"
            if word in PARTICLES and (
                joined in schema.frames or joined in schema.ways or word not in schema.idle
            ):
                concept = joined
                continue
            if absorbed(filler, scene):
                continue
        plain = isinstance(filler, Quality) or is_bare(filler)
        if plain and word in schema.destinations and case.role in ("object", "manner", "complement"):
            case = Case("in" if concept == "be" else "to", Thing(word, word))
        if concept == "be" and event.concept == "become" and case.role in ("object", "manner"):
            case = replace(case, role="complement")
        if previous is not None and (merged := _merged(previous, case, concept, schema)) is not None:
            cases[-1] = merged
        else:
            cases.append(case)
    return replace(event, concept=concept, cases=tuple(cases))


def _is_has_got(event: Event) -> bool:
    """The grammar takes the "'s" of "who's got it" for "is"."""
    with_object = [case.role for case in event.cases[1:]] == ["object"]
    present = event.tense == "present" and (event.perfect or event.passive)
    return event.word.lower() == "got" and present and with_object


def absorbed(adverb: Quality, scene: Scene) -> bool:
    """Note what an adverb says about the whole sentence, and tell whether that is all that it says."""
    schema = scene.notebook.schema
    if adverb.concept in schema.hedging:
        if scene.asking:
            return True
        raise Unsupported(f'I can only note what is so or not so, and cannot weigh "{adverb.word}".')
    if adverb.concept in schema.times and not scene.asking:
        scene.time = schema.times[adverb.concept]
    scene.no_longer = scene.no_longer or adverb.concept == "no longer"
    return adverb.concept in schema.idle or adverb.concept == "no longer"


def _merged(previous: Case, case: Case, verb: str, schema: Schema) -> Case | None:
    before = previous.filler
    prepositional = case.role not in ("complement", "manner", "place", "time", "reason", "degree")
    if isinstance(before, Quality) and previous.role == "complement" and not before.cases and prepositional:
        return replace(previous, filler=replace(before, cases=(case,)))
    if not isinstance(before, Thing) or before == GAP:
        return None
    chained = is_place(case.role, schema) and is_place(previous.role, schema) and case.filler != GAP
    if chained or (case.role == "of" and before.form == "noun"):
        return replace(previous, filler=before.modified(case))
    return None


def is_bare(thing: Meaning | None) -> bool:
    """Whether it is a noun with no determiner, owner or number."""
    if not isinstance(thing, Thing) or thing.form != "noun" or thing.determiner or thing.count is not None:
        return False
    return not any(isinstance(modifier, Case) and modifier.role == "owner" for modifier in thing.modifiers)


def events_of(meaning: Meaning | None) -> list[Event]:
    if isinstance(meaning, Group):
        return [event for member in meaning.members for event in events_of(member)]
    return [meaning] if isinstance(meaning, Event) else []


def comparative(comparison: Comparison, adjective: str, schema: Schema) -> tuple[str, bool]:
    """The link of a comparison, and whether it runs from the standard to the subject."""
    assert comparison.quality is not None
    adjective = schema.synonyms.get(adjective, adjective)
    scale = schema.opposites.get(adjective, adjective)
    if comparison.operator == "=":
        return f"as {scale}", False
    return f"more {scale}", (scale != adjective) != (comparison.quality.degree in ("less", "least"))


def choice_of(wanted: Thing) -> Case | None:
    """The names that a question offers: "which of Ann and Bob?", "who, Ann or Bob?"."""
    first = wanted.modifiers[0] if wanted.modifiers else None
    if not isinstance(first, Case) or first.role != "of" or not isinstance(first.filler, Group):
        return None
    return first if all(getattr(m, "form", "") == "name" for m in first.filler.members) else None
