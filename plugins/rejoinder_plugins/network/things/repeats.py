"""Makes a whole question of a fragment that only asks an earlier one again."""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import Act, Case, Group, Quantity, Thing, members, walk
from rejoinder_plugins.network.things.model.world import World
from rejoinder_plugins.network.things.vocabulary import STUFF


def is_repeatable(act: Act) -> bool:
    """Whether a question has no values of its own, so that it may be asked again as things change."""
    return act.mood != "fragment" and not any(isinstance(part, Quantity) and part.unit for part in walk(act))


def repeated(act: Act, world: World) -> Act:
    """The question that "and now?" or "and in methane?" stands for, or else the act itself."""
    earlier = world.question
    if earlier is None or act.mood != "fragment":
        return act
    if isinstance(act.content, Thing) and act.content.form == "pronoun" and "now" in act.cues:
        return earlier
    if earlier.mood != "pieces" or earlier.content is None or world.goal or not isinstance(act.content, Case):
        return act
    # The ellipsis plugin has no structure to work on in a question that was read in pieces.
    *lead, joint, last = (None, None, *members(earlier.content))
    stuffs = all(isinstance(thing, Thing) and thing.kinds == STUFF for thing in (last, act.content.filler))
    if not (stuffs and isinstance(joint, Case) and joint.role == act.content.role):
        return act
    return replace(earlier, content=Group("and", (*filter(None, lead), joint, act.content.filler)))
