"""Chooses a verb's frame by Tsujii's matching score."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from rejoinder.words import Slot
from rejoinder_plugins.network.frames import VerbFrame, matching_score
from rejoinder_plugins.network.things.model import structure
from rejoinder_plugins.network.things.model.classify import kinds
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.phrases import Noun

DOUBTFUL_FIT = 0.6


@dataclass
class Filling:
    """A frame with items in its cases."""

    frame: VerbFrame
    items: dict[str, list[int]] = field(default_factory=dict)
    markers: dict[str, str] = field(default_factory=dict)
    nouns: list[tuple[Noun, int, str]] = field(default_factory=list)
    """Each noun that was taken, with its item and its role."""
    supplied: list[str] = field(default_factory=list)
    """The roles that were filled from memory."""
    empty: list[Slot] = field(default_factory=list)
    misfits: list[int] = field(default_factory=list)
    score: float = 0.0

    @property
    def cases(self) -> tuple[tuple[str, int], ...]:
        return tuple((role, number) for role, numbers in self.items.items() for number in numbers)


def fit(scene: Scene, number: int, slot: Slot) -> float:
    """1 if an item is of a kind that a slot wants, less if it may be, and 0 if it is not."""
    found = kinds(scene, number)
    if not slot.kinds.isdisjoint(found):
        return 1.0
    if "container" in found:
        content = scene.content(number)
        return DOUBTFUL_FIT * (fit(scene, content, slot) if content is not None else "material" in slot.kinds)
    concepts = scene.network.concepts
    possible = (
        k for k in slot.kinds if "material" in concepts.lineage(k) and concepts.rivals(k).isdisjoint(found)
    )
    vague = scene[number].identity is None or not (
        structure.is_condensed(scene, number) or scene.roles.filling in found
    )
    return (
        DOUBTFUL_FIT if "material" in found and vague and any(concepts.rivals(k) for k in possible) else 0.0
    )


def best_filling(
    scene: Scene,
    frames: Sequence[VerbFrame],
    cases: Sequence[tuple[str, Noun]],
    refer: Callable[[Noun, Slot, Sequence[int]], int | None],
    supply: Callable[[Slot, Sequence[int]], int | None],
) -> Filling:
    """`refer` gives a noun's item for a slot, and `supply` an omitted one, apart from those already taken."""
    fillings = [_filled(scene, frame, cases, refer, supply) for frame in frames]
    return max(reversed(fillings), key=lambda filling: filling.score)


def _filled(
    scene: Scene,
    frame: VerbFrame,
    cases: Sequence[tuple[str, Noun]],
    refer: Callable[[Noun, Slot, Sequence[int]], int | None],
    supply: Callable[[Slot, Sequence[int]], int | None],
) -> Filling:
    filling, fits, refused = Filling(frame), {}, {}
    taken = [noun.item for _, noun in cases if noun.item is not None]
    for marker, noun in sorted(cases, key=lambda case: case[0] == "subject"):
        for slot in frame.frame.slots:
            free = slot.role not in filling.items or (
                noun.link in ("and", "pause") and filling.markers[slot.role] == marker
            )
            if marker not in slot.markers or not free or (number := refer(noun, slot, taken)) is None:
                continue
            if goodness := fit(scene, number, slot):
                filling.items.setdefault(slot.role, []).append(_as_wanted(scene, number, slot))
                filling.markers[slot.role], fits[slot.role] = marker, goodness
                filling.nouns.append((noun, number, slot.role))
                taken.append(number)
                break
            refused[slot.role] = number
    required = [slot for slot in frame.frame.slots if slot.required]
    for slot in (slot for slot in required if slot.role not in filling.items):
        if slot.role in refused and all(refused[slot.role] != number for _, number, _ in filling.nouns):
            filling.misfits.append(refused[slot.role])
        elif slot.role != "product" and (number := supply(slot, taken)) is not None:
            filling.items[slot.role], filling.markers[slot.role] = (
                [_as_wanted(scene, number, slot)],
                slot.markers[0],
            )
            filling.supplied.append(slot.role)
            taken.append(number)
        else:
            filling.empty.append(slot)
    stated = sum(fits.get(slot.role, 0.0) for slot in required)
    extrinsic = len(fits) - sum(slot.role in fits for slot in required)
    filling.score = matching_score(len(required), stated, extrinsic, len(filling.supplied)) + 0.01 * len(
        filling.nouns
    )
    return filling


def _as_wanted(scene: Scene, number: int, slot: Slot) -> int:
    """To heat a beaker is to heat what is in it."""
    content = scene.content(number)
    return content if content is not None and slot.kinds.isdisjoint(kinds(scene, number)) else number
