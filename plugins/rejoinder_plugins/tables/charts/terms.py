"""Gathers a row of pieces into what is to be shown, and where."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.selections import Field, Test
from rejoinder_plugins.tables.catalog.measures import MOST_CATEGORIES
from rejoinder_plugins.tables.catalog.schema import Schema
from rejoinder_plugins.tables.charts.clauses import without_clauses
from rejoinder_plugins.tables.charts.pieces import JOINING, LOOSE, Piece
from rejoinder_plugins.tables.charts.request import NOUNS, Request, Term
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.figures.items import Item, Scene
from rejoinder_plugins.tables.general_words import singular
from rejoinder_plugins.tables.words.senses import Senses

_TO_A_CHANNEL = ("on", "as", "in", "to", "along", "for")


def request_of(pieces: Sequence[Piece], scene: Scene) -> Request:
    """Raises Misfit if a piece has no place."""
    request = Request(
        is_named=any(p.kind in ("mark", "manner", "channel") and not p.item.how for p in pieces)
    )
    row = without_clauses(list(pieces), request, scene)
    _Gatherer(request, [piece.item for piece in row], scene.schema).run()
    return request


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
        self._settle_how_much()

    def _settle_how_much(self) -> None:
        """In "on average, how much tax", the function that stands alone says how much."""
        terms = self.request.terms
        vague = [term for term in terms if term.noun and term.function and term.function.how == "how much"]
        lone = [term for term in terms if not term.noun and term.function and term.function.value != "count"]
        if len(vague) == len(lone) == 1:
            vague[0].function = lone[0].function
            terms.remove(lone[0])

    def _take(self, item: Item) -> None:
        request, kind = self.request, item.kind
        if kind == "function":
            self._function(item)
        elif kind in NOUNS:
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
        elif kind == "joint" and item.value == "after":
            self._joint_behind()
        elif kind in JOINING:
            self.joint = JOINING[kind] if self.joint != "parting" else self.joint
            request.cues.update({JOINING[kind]} & {"against", "parting"})
        elif kind == "relation":
            request.cues.update(filter(None, ("relation", item.value)))
            self.joint = "against" if item.value == "against" else self.joint
        elif kind in ("spread", "trend", "them"):
            request.cues.add(kind)
        elif kind in ("in", "of") and request.terms and self._names_kinds(self._next()) and not self.joint:
            self.joint = "each"
        elif kind == "to" and request.terms and not self.joint:
            self.joint = "to"
        elif kind == "unread":
            request.unread.append(item.said)
        elif kind == "verb":
            self._verb(item)
        elif kind == "cue" and item.value == "average":
            self._add(None, Item("function", "average", item.said))
        elif kind == "cue" and item.value in ("instead", "about"):
            request.cues.add("instead")
        elif kind not in LOOSE or (kind == "cue" and item.value not in ("also", "now")):
            raise Misfit

    def _joint_behind(self) -> None:
        """As in "region wise"."""
        terms = self.request.terms
        if not terms or terms[-1].noun is not self._before("dash"):
            raise Misfit
        terms[-1].joint = "by"

    def _next(self, *passed: str) -> Item:
        """The next item that is not of these kinds."""
        return next((item for item in self.items[self.place :] if item.kind not in passed), Item("end"))

    def _before(self, *passed: str) -> Item:
        """The item before the one that is being taken."""
        earlier = reversed(self.items[: self.place - 1])
        return next((item for item in earlier if item.kind not in passed), Item("start"))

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
        if following.kind in NOUNS and not (is_behind and before.kind == "things"):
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
        if (noun.plural and self._is_the_head_of_others(noun)) or self._says_whose_kind(noun):
            return
        self.request.score -= 0.5 * (noun.kind == self._before().kind == "column")
        is_dated = isinstance(following.value, Field) and following.kind == "column"
        if noun.kind == "period" and is_dated and self.schema.column(following.value).is_time:
            self.place = self.items.index(following, self.place) + 1
            noun = noun._replace(hints=frozenset({following.value}))
        elif self._is_a_date(noun) and self._next().kind == "period":
            noun = self._next()._replace(hints=frozenset({noun.value}))
            self.place += 1
        self._add(noun)

    def _is_the_head_of_others(self, noun: Item) -> bool:
        """As "scores" is in "the scores in maths and reading"."""
        fields = {item.value for item in self.items if item.kind == "column" and item is not noun}
        heads = [self.schema.column(field).words[-1] for field in fields if isinstance(field, Field)]
        return heads.count(singular(noun.said.lower())) > 1

    def _says_whose_kind(self, noun: Item) -> bool:
        """As "product" does in "by category of product", where it does not ask for the products' names."""
        terms = self.request.terms
        if not (terms and terms[-1].joint and self._before().kind == "of"):
            return False
        kind = self._before("of")
        if kind is not terms[-1].noun or not all(
            item.kind == "column" and isinstance(item.value, Field) for item in (kind, noun)
        ):
            return False
        sorts, names = self.schema.column(kind.value), self.schema.column(noun.value)
        is_implied = names.words[-1] in ("name", "id") and names.words[-1] not in noun.said.lower()
        return is_implied and sorts.kind == "text" and len(sorts.sample) < len(names.sample)

    def _names_kinds(self, item: Item) -> bool:
        """As "regions" does in "the sales of the regions"."""
        is_a_column = item.kind == "column" and isinstance(item.value, Field) and item.plural
        return is_a_column and len(self.schema.column(item.value).sample) <= MOST_CATEGORIES

    def _is_a_date(self, item: Item) -> bool:
        is_a_column = item.kind == "column" and isinstance(item.value, Field)
        return is_a_column and self.schema.column(item.value).kind == "date"

    def _add(self, noun: Item | None, function: Item | None = None) -> None:
        terms = self.request.terms
        is_listed = not self.joint and terms and self.items[self.place - 2].kind in ("and", "comma")
        joint = terms[-1].joint if is_listed and terms[-1].joint != "against" else self.joint
        term = Term(noun, function, joint, self.channel, self.stacks)
        if noun is not None and noun.kind == "things" and function is None and self.channel and not joint:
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
        follows_its_noun = is_led_to and not leads_on and before[-2].kind in (*NOUNS, "close", "function")
        is_of_rows = (
            bool(terms) and not (terms[-1].joint or terms[-1].function) and before[-2:][0].kind == "things"
        )
        if terms and not (terms[-1].channel or is_of_rows) and (is_beside or follows_its_noun):
            terms[-1].channel = item.value
            # After a figure and what it goes by, "the team in colour" can only be about a chart.
            self.request.is_named |= follows_its_noun and len(terms) > 2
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
        self.request.cues.update(["trend"] * (item.value == "timeline"))
        terms = self.request.terms
        if len(terms) == 1 and terms[0].joint == "each" and self._next("of").kind in (*NOUNS, "function"):
            terms[0].channel = terms[0].channel or "panels"
        is_one_each = self._next("for", "comma").kind in ("each", "per") and self._next().kind != "end"
        if is_one_each and item.how and item.value:
            # "A line for each" is a series, and "a bar for each" only says what the bars go by.
            self.channel = self.channel or "colour" * (item.value == "line")
        elif not self.channel and (is_one_each or (item.plural and self.joint == "parting")):
            self.channel = "panels"

    def _manner(self, item: Item) -> None:
        if item.value == "grouped" and self._next("them", "manner").kind not in ("mark", "end", "comma"):
            raise Misfit
        self.request.manners.add(item.value)
        if (
            item.value == "stacked"
            and self._next("them").kind in ("by", "per", "on")
            or (item.said.lower() == "stack" and self._next().kind == "column")
        ):
            self.channel, self.stacks = "colour", True

    def _verb(self, item: Item) -> None:
        named = {other.value for other in self.items if other.kind == "column"}
        if not Senses.is_idle_verb(item.value) and named.isdisjoint(item.hints):
            raise Misfit
        # A verb that points to a column that is not named may be what the question is about.
        self.request.score -= 0.8 * (bool(item.hints) and named.isdisjoint(item.hints))
