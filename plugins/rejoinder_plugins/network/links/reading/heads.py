"""Settles which noun heads a phrase, and who owns it."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Case, Meaning, Quality, Thing
from rejoinder.words import fold
from rejoinder_plugins.network.links.logic.formulas import (
    Unsupported,
)
from rejoinder_plugins.network.links.reading.references import candidates
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.reading.shapes import is_bare

SINGULAR_WITH_S = -0.4


def owner_of(thing: Thing, *roles: str) -> Meaning | None:
    wanted = roles or ("owner", "of")
    return next((m.filler for m in thing.modifiers if isinstance(m, Case) and m.role in wanted), None)


def as_noun(thing: Thing, scene: Scene) -> Thing:
    """Settle a phrase's head noun: its number, a noun that it leaves out, words that fuse with it."""
    schema = scene.notebook.schema
    if thing.form == "omitted":
        return _with_head(thing, scene)
    if thing.concept == "person" or "anything" in schema.noun_kinds(thing.concept):
        thing = replace(thing, modifiers=tuple(map(_as_adjective, thing.modifiers)))
    thing = replace(thing, form="noun")
    if thing.plural and (thing.determiner in ("a", "each") or getattr(thing.count, "number", 0) == 1):
        scene.doubt += SINGULAR_WITH_S
        thing = replace(thing, concept=fold(thing.word), plural=False, value=None)
    kinds, inner = schema.noun_kinds(thing.concept), owner_of(thing, "of")
    if "unchanging_plural" in kinds and thing.determiner in ("", "all", "some"):
        thing = replace(thing, plural=owner_of(thing, "owner") is None)
    if "classifier" in kinds and isinstance(inner, Thing):
        return as_noun(replace(inner, determiner=thing.determiner or "a", plural=False), scene)
    if is_bare(inner) and "relation" not in kinds and thing.concept != "part" and thing.determiner != "":
        assert isinstance(inner, Thing)
        # The box of chocolates is neither the box nor the chocolate.
        words = [getattr(m, "word", "") for m in inner.modifiers]
        tail = " ".join(["of", *words, inner.word.lower()])
        others = tuple(m for m in thing.modifiers if not (isinstance(m, Case) and m.filler is inner))
        concept, word = f"{thing.concept} {fold(tail)}", f"{thing.word} {tail}"
        return replace(thing, concept=concept, word=word, modifiers=others, value=None)
    return thing


def _as_adjective(modifier: Meaning) -> Meaning:
    """The parser may know "mean" only as a verb, but "mean people" is no compound noun."""
    if isinstance(modifier, Case) and modifier.role == "compound" and isinstance(modifier.filler, Thing):
        return Quality(fold(modifier.filler.word), modifier.filler.word, known=False)
    return modifier


def _with_head(thing: Thing, scene: Scene) -> Thing:
    """In "the green" and "a big one", the noun is that of the last thing that was described."""
    if thing.concept or not (thing.determiner or thing.modifiers):
        if not thing.concept:
            raise Unsupported()
        return thing
    if any(isinstance(modifier, Case) and modifier.role == "compound" for modifier in thing.modifiers):
        raise Unsupported()
    for mention, *_ in candidates(scene, gap="head"):
        individual = (
            scene.notebook.individual(mention.referent) if isinstance(mention.referent, str) else None
        )
        noun = individual.noun if individual else ""
        if isinstance(mention.referent, str) and mention.referent.startswith("?"):
            noun = scene.notebook.draft.get(f"noun|{fold(mention.label).rpartition(' ')[2]}") or ""
        # With no "one" to show that a noun is missing, there must be another adjective to contrast with.
        parallel = thing.word or " " in mention.label
        if noun and parallel and "place" not in scene.notebook.schema.noun_kinds(noun):
            return replace(thing, form="noun", concept=noun, word=noun)
    raise Unsupported()
