"""What a sentence asks for, once its items are joined: the parts of a question, in no order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise
from operator import attrgetter

from rejoinder.selections import Condition, Field
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.arithmetic import join_columns, work_out
from rejoinder_plugins.tables.figures.bare_dates import date_tests
from rejoinder_plugins.tables.figures.blanks import join_blanks
from rejoinder_plugins.tables.figures.comparisons import join_comparisons
from rejoinder_plugins.tables.figures.connectives import join_tests
from rejoinder_plugins.tables.figures.filters import join_filters
from rejoinder_plugins.tables.figures.groups import join_groups, join_periods
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.figures.measures import join_conditions, join_measures
from rejoinder_plugins.tables.figures.numbers import join_numbers
from rejoinder_plugins.tables.general_words import WEATHER_VERBS, root
from rejoinder_plugins.tables.query.parts import fields_in

NOUNS = ("column", "things", "period")
GLUE = frozenset({
    "start", "end", "of", "in", "on", "for", "from", "with", "to", "is", "comma", "and", "that", "where",
    "among", "as", "about", "by", "verb", "open", "close", "their", "some", "across", "through", "how",
    "unread", "between", "which", "who", "when", "ones", "cue", "them", "over", "dash",
})  # fmt: skip
"""Words whose work is done once the others have found their places."""
MARKERS = ("by", "per", "each", "vs", "not", "no", "without")
COMPLETES_A_NAME = 0.35
PREDICATING = ("is", "verb", "that", "with", "from")
_KIND = attrgetter("kind")


class Request:
    """Whoever uses an item takes it, and a request with any left has not been understood."""

    def __init__(self, scene: Scene) -> None:
        self.said = _joined(scene)
        self.left = [item for item in self.said if item.kind not in GLUE]
        self._kinds_said = set(map(_KIND, self.said))
        self.cues = {item.value for item in self.said if item.kind == "cue"}

    @property
    def is_an_analysts(self) -> bool:
        is_terse = not self.says("is", "which", "who", "when", "that", "verb", "their", "them", "of", "with")
        is_terse &= not any(item.how.startswith("how") for item in self.said)
        marked = (item for item in self.said if item.kind == "group")
        return is_terse or self.says("key") or any(i.how == "by" or not _is_things(i) for i in marked)

    def says(self, *kinds: str) -> bool:
        return not self._kinds_said.isdisjoint(kinds)

    def has(self, *kinds: str) -> bool:
        return not set(kinds).isdisjoint(map(_KIND, self.left))

    def find(self, *kinds: str) -> list[Item]:
        return [item for item in self.left if item.kind in kinds]

    def take(self, *kinds: str, where: Callable[[Item], object] = bool) -> list[Item]:
        taken = [item for item in self.left if item.kind in kinds and where(item)]
        if taken:
            gone = set(map(id, taken))
            self.left = [item for item in self.left if id(item) not in gone]
        return taken

    def take_one(self, *kinds: str) -> Item | None:
        for first in self.left:
            if first.kind in kinds:
                self.left = [item for item in self.left if item is not first]
                return first
        return None

    def after(self, item: Item) -> list[Item]:
        place = next((index for index, other in enumerate(self.said) if other is item), len(self.said))
        return self.said[place + 1 :]

    def predicated(self, after: Item, markers: tuple[str, ...]) -> list[Condition]:
        """The tests that are said of something, as "late" is in "the orders that were late"."""
        later = self.after(after)
        start = next((index for index, item in enumerate(later) if item.kind in markers), len(later))
        return [item.value for item in later[start:] if item.kind == "test" and item.how != "time"]

    def finish(self) -> None:
        if self.left:
            raise Misfit


def _is_things(item: Item) -> bool:
    return isinstance(item.value, Field) and not item.value.column


def _without_echoes(scene: Scene) -> Iterator[Item]:
    """An echo must be of a column in the row, and be a word of its name that was not said with it."""
    named = [item for item in scene.atoms if item.kind == "column" or item.how == "flag"]
    for before, item in pairwise((Item("start"), *scene.atoms)):
        if item.kind != "echo":
            yield item
            continue
        own = (other for other in named if not item.hints.isdisjoint(fields_in(other.value)))
        if before.kind not in MARKERS and not item.hints.isdisjoint(scene.hints) and not named:
            scene.hints &= item.hints
            continue
        if (
            before.kind in MARKERS
            or before.how == "how many"
            or all(root(item.said.lower()) in other.said.lower() for other in own)
        ):
            raise Misfit
        scene.score += COMPLETES_A_NAME


def _as_a_pronoun(before: Item, item: Item) -> Item:
    """ "The average price there" is where the last question was."""
    if (before.kind, item.kind) == ("is", "that"):
        return Item("them")
    return Item("is" if before.kind == "is" else "them") if item.kind == "there" else item


def _is_an_idle_pronoun(items: list[Item], place: int) -> bool:
    """As in "when it rained", "when it was colder" and "the cakes with nuts in them"."""
    if items[place].kind != "them":
        return False
    kinds = [item.kind for item in items]
    if items[place].plural:
        return kinds[place - 2 : place] == ["test", "in"]
    is_the_weather = any(item.said.lower().startswith(WEATHER_VERBS) for item in items)
    is_ever = kinds[place - 1 : place + 2] == ["is", "them", "ordinal"]
    return is_the_weather or is_ever or (kinds[place - 1] in ("when", "where") and kinds[place + 1] == "is")


def _joined(scene: Scene) -> list[Item]:
    items = [Item("start"), *(_without_echoes(scene) if scene.has("echo") else scene.atoms), Item("end")]
    if scene.has("there", "them"):
        items = [_as_a_pronoun(before, item) for before, item in pairwise((items[0], *items))]
        items = [item for place, item in enumerate(items) if not _is_an_idle_pronoun(items, place)]
    join_numbers(scene, items)
    join_columns(scene, items)
    work_out(scene, items, ("column",))
    join_periods(scene, items)
    join_filters(scene, items)
    join_comparisons(scene, items)
    join_blanks(scene, items)
    date_tests(scene, items)
    join_tests(scene, items)
    join_measures(scene, items)
    work_out(scene, items, ("measure", "column"))
    join_conditions(scene, items)
    join_groups(scene, items)
    return items
