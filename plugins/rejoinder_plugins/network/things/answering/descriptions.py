"""Answers about where a thing is and what it holds."""

from __future__ import annotations

from rejoinder.reply import Reply
from rejoinder_plugins.network.things.answering.answers import in_words
from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.model import processes
from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.solving import preparation
from rejoinder_plugins.network.things.wording import Wording


def as_seen(scene: Scene, number: int) -> int:
    """ "The water" goes on being said of the blend that it has become."""
    present = scene.top(processes.present_form(scene, number))
    fluid = is_a(scene, number, scene.roles.fluid) and not scene.told(number, scene.roles.main)
    return present if fluid and scene.told(present, scene.roles.blend) else number


def place(scene: Scene, words: Wording, number: int) -> Reply:
    thing = words.thing(scene, number)
    present = processes.present_form(scene, scene.top(number))
    present = scene.top(scene.linked(present, "under") or present)
    where = scene.linked(present, "place")
    if where is not None and scene.told(where, "material"):
        where = scene.linked(scene.top(where), "place") or where
    where = where if where is not None or present == scene.find(number) else present
    if where is None:
        return in_words(words.sentence("no_place", thing=thing))
    return in_words(
        words.sentence("is_in", thing=thing, place=words.thing(scene, where)), [words.noun(scene, where)]
    )


def _held(scene: Scene, number: int) -> list[int]:
    inner = [*scene.parts(number), *scene.inverse(number, "place"), *scene.inverse(number, "under")]
    found = [each for n in inner for each in (_held(scene, n) if scene.parts(n) else [n, *_held(scene, n)])]
    return [
        n
        for n in found
        if not scene.told(n, "trace") and (scene[n].identity or scene[n].concepts != ("material",))
    ]


def contents(scene: Scene, words: Wording, number: int) -> Reply:
    preparation.complete(scene, [number])
    names = [words.noun(scene, inner) for inner in _held(scene, number)]
    if not names and (stuff := scene[number].identity):
        names = [words.name(part.label) for part in scene.network.expert.constituents(stuff)]
    thing = words.thing(scene, number)
    if not names:
        return in_words(words.sentence("is_empty", thing=thing))
    scene.named += [content] if (content := scene.content(number)) is not None else []
    return in_words(words.sentence("made_of", thing=thing, things=words.listed(names)), names)


def is_inside(judge: Judge, part: int, whole: int) -> Reply:
    scene = judge.scene
    stuff, held = scene.stuff(part), _held(scene, whole) or [whole]
    stuffs = [identity for n in held if (identity := scene[n].identity)]
    expert = scene.network.expert
    found = part in scene.connected([whole]) and part in (*held, *scene.inverse(whole, "place"))
    found = found or any(
        stuff and (other.key == stuff.key or expert.within(stuff, other)) for other in stuffs
    )
    return judge.verdict(found or (False if stuffs else None), contents(scene, judge.words, whole).text)
