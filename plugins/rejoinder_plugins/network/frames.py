"""Verbs' case frames, with the effects that an event has."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from rejoinder.words import Frame, Slot


class Effect(NamedTuple):
    """One line of a frame's effects: its first word, and the rest."""

    operation: str
    arguments: tuple[str, ...]


class VerbFrame(NamedTuple):
    """A slot's markers are its surface cases, and its role is the deep one. Required slots are intrinsic."""

    frame: Frame
    effects: tuple[Effect, ...] = ()
    likely: tuple[Effect, ...] = ()
    """Consequences that usually follow. What they create is only hypothetical."""


def read_frames(verb: str, declared: Iterable[Mapping[str, Any]]) -> tuple[VerbFrame, ...]:
    return tuple(_frame(verb, fields) for fields in declared)


def matching_score(intrinsic: int, stated: float, extrinsic: int, from_context: int) -> float:
    """Tsujii's measure (III-3-4) of how well a sentence fills a frame that has `intrinsic` cases."""
    return (6 * stated + 2 * from_context) / max(intrinsic, 1) + extrinsic / 2


def _frame(verb: str, fields: Mapping[str, Any]) -> VerbFrame:
    if strange := sorted(set(fields) - {"cases", "optional", "effects", "likely"}):
        raise ValueError(f'a frame of "{verb}" has the unknown field "{strange[0]}"')
    slots = (
        _slot(role, text, required=group == "cases")
        for group in ("cases", "optional")
        for role, text in fields.get(group, {}).items()
    )
    effects, likely = (tuple(map(_effect, fields.get(group, ()))) for group in ("effects", "likely"))
    return VerbFrame(Frame(verb, tuple(slots)), effects, likely)


def _slot(role: str, text: str, required: bool) -> Slot:
    markers, _, kinds = text.partition(":")
    return Slot(role, tuple(markers.split()), frozenset(kinds.split()), required)


def _effect(text: str) -> Effect:
    operation, *arguments = text.split()
    return Effect(operation, tuple(arguments))
