"""Gathers a row of pieces into what is to be shown, and where."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from rejoinder.plugin import Phrase
from rejoinder.selections import Field, Test
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.charts.depictions import Undrawable
from rejoinder_plugins.tables.charts.pieces import FILTERING, JOINING, LOOSE, Piece
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.items import Item
from rejoinder_plugins.tables.words.senses import Senses

_NOUNS = ("column", "measure", "things", "period")
_BEFORE_A_FILTER = ("that", "with", "for", "in", "from", "between", "cue", "comma")
_TO_A_CHANNEL = ("on", "as", "in", "to", "along", "for")


@dataclass
class Term:
    noun: Item | None
    """None for a function alone, as "count" is."""
    function: Item | None = None
    joint: str = ""
    """What led to it: by, each, over, against, parting, or nothing."""
    channel: str = ""
    stacks: bool = False


@dataclass
class Request:
    terms: list[Term] = field(default_factory=list)
    marks: list[Item] = field(default_factory=list)
    manners: set[str] = field(default_factory=set)
    cues: set[str] = field(default_factory=set)
    """Of relation and its kinds, spread, bins, trend, parting, them, date, and a channel with no column."""
    bin_width: float = 0
    tests: list[Test] = field(default_factory=list)
    filter: tuple[Phrase, ...] = ()
    """Words that restrict the rows, for the ordinary reader."""
    order: str = ""
    unread: list[str] = field(default_factory=list)
    score: float = 0.0
    is_named: bool = False
    """One of its words can only be about a chart."""

    @property
    def mark(self) -> str:
        """A histogram's bars, and a scatter plot's line of points, are not another mark."""
        named = sorted(
            (mark for mark in self.marks if mark.value), key=lambda m: (m.how, m.value != "histogram")
        )
        return str(named[0].value) if named else ""

    @property
    def channels(self) -> set[str]:
        return {term.channel for term in self.terms if term.channel} | self.cues & {"colour", "panels"}

    @property
    def is_drawn(self) -> bool:
        """Whether it says in so many words that it is about a chart."""
        return bool(self.marks or self.manners or self.channels)


def request_of(pieces: Sequence[Piece], schema: Schema) -> Request:
    """Raises Misfit if a piece has no place."""
    request = Request(
        is_named=any(p.kind in ("mark", "manner", "channel") and not p.item.how for p in pieces)
    )
    row = _without_filter(_without_order(_without_bins(list(pieces), request), request), request)
    _Gatherer(request, [piece.item for piece in row], schema).run()
    return request


def _without_bins(row: list[Piece], request: Request) -> list[Piece]:
    """As in "in 20 minute bins" and "with a bin width of 500"."""
    places = [place for place, piece in enumerate(row) if piece.kind == "bins"]
    if not places:
        return row
    used, request.bin_width = set(places), row[places[0]].item.amount
    for step, between in (
        (1, ("of", "to", "is", "op", "comma", "bins", "by")),
        (-1, ("unit", "period", "dash")),
    ):
        place = places[0] + step
        while 0 <= place < len(row) and row[place].kind in between:
            place += step
        if not request.bin_width and 0 <= place < len(row) and row[place].kind == "number":
            request.bin_width = row[place].item.value.number
            last = place + (
                step > 0 and [piece.kind for piece in row[place + 1 : place + 2]] in (["unit"], ["period"])
            )
            used.update(range(min(places[0], place), max(places[0], last) + 1))
            if request.bin_width <= 0:
                raise Undrawable(reason="A bin must be wider than nothing.")
    request.cues.add("bins")
    request.score -= 0.5 * (not request.bin_width and any(piece.kind == "number" for piece in row))
    return [piece for place, piece in enumerate(row) if place not in used]


def _without_order(row: list[Piece], request: Request) -> list[Piece]:
    """Only "descending" or "sorted alphabetically": a sort by some column is for the ordinary reader."""
    ways = [piece.item.value for piece in row if piece.kind == "way"]
    start = next((place for place, piece in enumerate(row) if piece.kind == "sort"), len(row))
    if len(ways) > 1 or (start < len(row) and not ways) or any(p.kind == "column" for p in row[start:]):
        raise Misfit
    request.order = "".join(ways)
    return [piece for piece in row[:start] if piece.kind != "way"] + [
        piece for piece in row[start:] if piece.kind not in ("sort", "way", "function", "things", "by")
    ]


def _without_filter(row: list[Piece], request: Request) -> list[Piece]:
    kinds = [piece.kind for piece in row]
    # "3 scatter plots" counts the panels, and "x = weight" names an axis.
    idle = {n for n, pair in enumerate(zip(kinds, kinds[1:], strict=False)) if pair == ("number", "mark")}
    idle |= {n for n in range(1, len(row)) if kinds[n - 1] == "channel" and row[n].item[:2] == ("op", "=")}
    row = [piece for place, piece in enumerate(row) if place not in idle]
    kinds = [piece.kind for piece in row]
    first = next((place for place in range(len(row)) if _restricts(kinds, place)), None)
    if first is None:
        return row
    start = first - (first > 0 and kinds[first - 1] == "is")
    has_a_subject = kinds[first] != "date" and kinds[first : first + 2] != ["not", "test"] or start < first
    start -= has_a_subject and start > 0 and kinds[start - 1] in _NOUNS
    has_marker = "is" in kinds[start:first] or (start > 0 and kinds[start - 1] in _BEFORE_A_FILTER)
    is_shown_too = start < first and not has_marker and kinds[start] != "things"
    end = _end_of_filter(kinds, first)
    begins = start - (start > 0 and kinds[start - 1] in ("between", "from", "in", "with"))
    request.filter = tuple(piece.phrase for piece in row[begins:end])
    return row[: first if is_shown_too else start] + row[end:]


def _restricts(kinds: list[str], place: int) -> bool:
    here = kinds[place : place + 2]
    return bool(here) and (here[0] in FILTERING or here[0] == "number" or here == ["over", "number"])


def _end_of_filter(kinds: list[str], first: int) -> int:
    """A noun is the filter's if it is tested, or is what a number counts."""
    end = first + 1
    for place in range(end, len(kinds)):
        is_tested = _restricts(kinds, place + 1 + (kinds[place + 1 : place + 2] == ["is"]))
        is_own = kinds[place] in _NOUNS and (
            is_tested or kinds[place - 1] in (FILTERING | {"number"}) - {"date"}
        )
        if is_own or _restricts(kinds, place) or kinds[place] in ("test", "unit", "things"):
            end = place + 1
        elif kinds[place] not in LOOSE:
            break
    return end


class _Gatherer:
    """A joint or a channel waits for the next noun. After "on" or "as", a channel is the last noun's."""

    def __init__(self, request: Request, items: list[Item], schema: Schema) -> None:
        self.schema = schema
        self.request, self.items, self.place = request, items, 0
        self.joint = self.channel = ""
        self.stacks = False

    def run(self) -> None:
        while self.place < len(self.items):
            item = self.items[self.place]
            self.place += 1
            self._take(item)
        if self.channel:
            self.request.cues.add(self.channel)
            self.request.score -= 0.3

    def _take(self, item: Item) -> None:
        request, kind = self.request, item.kind
        if kind == "function":
            self._function(item)
        elif kind in _NOUNS:
            self._noun(item)
        elif kind == "every":
            # "The average monthly sales" may be one figure.
            self.joint = "" if self._before().kind == "function" else "by"
            self._add(Item("period", item.value, item.said))
        elif kind == "channel":
            self._channel(item)
        elif kind == "mark":
            self._mark(item)
        elif kind == "manner":
            self._manner(item)
        elif kind == "test" and isinstance(item.value, Test):
            if self.joint == "against":
                raise Misfit
            request.score -= 1.0 * (self.joint in ("by", "parting"))
            request.tests.append(item.value)
        elif kind in JOINING:
            self.joint = JOINING[kind] if self.joint != "parting" else self.joint
            request.cues.update({JOINING[kind]} & {"against", "parting"})
        elif kind == "relation":
            request.cues.update(filter(None, ("relation", item.value)))
            self.joint = "against" if item.value == "against" else self.joint
        elif kind in ("spread", "trend", "them"):
            request.cues.add(kind)
        elif kind == "to" and request.terms and not self.joint:
            self.joint = "to"
        elif kind == "unread":
            request.unread.append(item.said)
        elif kind == "verb":
            self._verb(item)
        elif kind not in LOOSE or (kind == "cue" and item.value not in ("also", "now", "instead", "about")):
            raise Misfit

    def _next(self, *passed: str) -> Item:
        """The next item that is not of these kinds."""
        return next((item for item in self.items[self.place :] if item.kind not in passed), Item("end"))

    def _before(self) -> Item:
        """The item before the one that is being taken."""
        return self.items[self.place - 2] if self.place > 1 else Item("start")

    def _function(self, function: Item) -> None:
        terms, following = self.request.terms, self._next("of", "open")
        before = self._before()
        if (
            following.kind == "function"
            and following.value in ("count", function.value)
            and function.value == "sum"
        ):
            return
        is_behind = terms and terms[-1].noun is before and not terms[-1].function
        if following.kind == "things" and function.value != "count":
            # In "the average movie budget", the function is of the budget.
            self.place = self.items.index(following, self.place) + 1
            following = self._next("of") if self._next("of").kind == "column" else Item("end")
        if following.kind in _NOUNS and not (is_behind and before.kind == "things"):
            self.place = self.items.index(following, self.place) + 1
            self._add(following, function)
        elif is_behind:
            terms[-1].function = function
        else:
            self._add(None, function)

    def _noun(self, noun: Item) -> None:
        following = self._next("of")
        if noun.kind == "things" and following.kind in ("column", "function"):
            return
        is_dated = isinstance(following.value, Field) and following.kind == "column"
        if noun.kind == "period" and is_dated and self.schema.column(following.value).is_time:
            self.place = self.items.index(following, self.place) + 1
            noun = noun._replace(hints=frozenset({following.value}))
        elif self._is_a_date(noun) and self._next().kind == "period":
            noun = self._next()._replace(hints=frozenset({noun.value}))
            self.place += 1
        self._add(noun)

    def _is_a_date(self, item: Item) -> bool:
        is_a_column = item.kind == "column" and isinstance(item.value, Field)
        return is_a_column and self.schema.column(item.value).kind == "date"

    def _add(self, noun: Item | None, function: Item | None = None) -> None:
        terms = self.request.terms
        is_listed = not self.joint and terms and self.items[self.place - 2].kind in ("and", "comma")
        joint = terms[-1].joint if is_listed and terms[-1].joint != "against" else self.joint
        term = Term(noun, function, joint, self.channel, self.stacks)
        if noun is not None and noun.kind == "things" and function is None and self.channel:
            # "Colour the movies by genre": the channel still waits.
            return
        terms.append(term)
        self.joint = self.channel = ""
        self.stacks = False

    def _channel(self, item: Item) -> None:
        terms, before = self.request.terms, self.items[: self.place - 1]
        is_led_to = bool(before) and before[-1].kind in _TO_A_CHANNEL and len(before) > 1
        is_beside = bool(before and terms) and before[-1] is terms[-1].noun and self._next().kind == "end"
        leads_on = self._next("mark", "them", "things").kind in ("by", "per", "each", "for")
        follows_its_noun = is_led_to and not leads_on and before[-2].kind in (*_NOUNS, "close", "function")
        if terms and not terms[-1].channel and (is_beside or follows_its_noun):
            terms[-1].channel = item.value
            return
        if self.channel not in ("", item.value):
            self.request.cues.add(self.channel)
        self.channel = item.value
        self.request.score += 0.5 * leads_on

    def _mark(self, item: Item) -> None:
        """ "Colour the points" names no new mark, and "a chart for each" asks for panels."""
        if (self.channel or self.joint == "parting") and (item.how or item.value == "bar"):
            return
        self.request.marks.append(item)
        terms = self.request.terms
        if len(terms) == 1 and terms[0].joint == "each" and self._next("of").kind in (*_NOUNS, "function"):
            terms[0].channel = terms[0].channel or "panels"
        is_one_each = self._next("for", "comma").kind in ("each", "per") and self._next().kind != "end"
        if not self.channel and (is_one_each or (item.plural and self.joint == "parting")):
            self.channel = "panels"

    def _manner(self, item: Item) -> None:
        if item.value == "grouped" and self._next("them", "manner").kind not in ("mark", "end", "comma"):
            raise Misfit
        self.request.manners.add(item.value)
        if item.value == "stacked" and self._next("them").kind in ("by", "per", "on"):
            self.channel, self.stacks = "colour", True

    def _verb(self, item: Item) -> None:
        named = {other.value for other in self.items if other.kind == "column"}
        if not Senses.is_idle_verb(item.value) and named.isdisjoint(item.hints):
            raise Misfit
        # A verb that points to a column that is not named may be what the question is about.
        self.request.score -= 0.8 * (bool(item.hints) and named.isdisjoint(item.hints))
