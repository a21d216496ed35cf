"""Answers whether an attribute has changed, risen or fallen."""

from __future__ import annotations

import math

from rejoinder.reply import Reply
from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.model import trials

DIRECTIONS = {"set": (-1, 1), "raise": (1,), "lower": (-1,)}


def has_changed(judge: Judge, number: int, attribute: str, action: str) -> Reply:
    scene = judge.scene
    number = scene.content(number) or number
    earlier = scene.linked(number, "before") or next(iter(scene.inverse(number, "became")), None)
    if scene.told(number, "probe"):
        old = scene.value(number, trials.ORIGINAL)
    else:
        old = None if earlier is None else judge.value(earlier, attribute)
    new = judge.value(number, attribute)
    if old is None or new is None:
        return judge.verdict(None)
    if isinstance(old, float) and isinstance(new, float):
        sign = 0 if math.isclose(old, new, rel_tol=1e-6) else 1 if new > old else -1
    else:
        sign = int(old != new)
    return judge.verdict(sign in DIRECTIONS[action], judge.stating(number, attribute, new))
