"""The shapes that answers in words share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rejoinder.reply import Reply
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.wording import Wording


def in_words(text: str, names: Iterable[str] = (), steps: Sequence[str] = ()) -> Reply:
    rows = [[name] for name in dict.fromkeys(names)]
    return Reply("answer", text, text.partition("\n")[0].rstrip("."), ["name"], rows, steps=tuple(steps))


def naming_items(scene: Scene, words: Wording, text: str, numbers: Sequence[int]) -> Reply:
    """An answer that names items, which a pronoun may then stand for."""
    scene.named += numbers
    return in_words(text, (words.noun(scene, number) for number in numbers))


def full_label(scene: Scene, words: Wording, number: int) -> str:
    """A thing's name, with its code and any colour that it is known by."""
    stuff = scene[number].identity
    if stuff is None:
        return words.indefinite(words.noun(scene, number))
    listed = scene.network.expert.look_up(stuff, "name")
    name = words.name(str(listed.value) if listed and stuff.label == stuff.code else stuff.label)
    return (
        name
        if name == stuff.code or not stuff.code
        else words.say("with_value", thing=name, value=stuff.code)
    )
