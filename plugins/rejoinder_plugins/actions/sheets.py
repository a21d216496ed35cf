"""Puts questions and descriptions to the tables reasoner, and keeps the answers that are sound."""

from __future__ import annotations

from dataclasses import replace
from datetime import date, timedelta
from typing import Any, NamedTuple

from rejoinder import today
from rejoinder.meanings import Act, Thing
from rejoinder.memory import IMPLICIT, Knowledge, Memory, Mention
from rejoinder.plugin import Reading
from rejoinder.reply import Reply
from rejoinder.selections import Field, Rank, Selection, Summary, Test
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.actions.attributes import looks_back
from rejoinder_plugins.actions.declarations import Things
from rejoinder_plugins.actions.references import Unfit
from rejoinder_plugins.actions.showing import cell_of
from rejoinder_plugins.actions.tabulating import Contents, contents_of, tabulated
from rejoinder_plugins.calendar import clocks, days
from rejoinder_plugins.english.requests.frames import AT_LEAST, SAME

_BEFORE_A_DAY = ("on ", "before ", "after ", "since ", "until ", "by ", "from ", "to ", "and ", "than ")


class Found(NamedTuple):
    reply: Reply
    selection: Selection
    names: tuple[str, ...]
    """The things that the answer is about."""
    corrections: tuple[tuple[str, str], ...]


class Sheets:
    """Each is made on first use, and again when its cells have changed."""

    def __init__(self) -> None:
        self._made: dict[str, _Sheet] = {}

    def ask(self, words: Thing, things: Things, turn: Turn) -> Found | None:
        """None unless the tables reasoner is sure."""
        contents = contents_of(things, turn.knowledge)
        if things.kind not in self._made or self._made[things.kind].contents != contents:
            self._made[things.kind] = _Sheet(things, contents)
        return self._made[things.kind].ask(words, turn)

    def names(self, description: Thing, things: Things, turn: Turn) -> tuple[str, ...]:
        if not things.names(turn.knowledge):
            raise Unfit(f"There is no {things.noun} yet.")
        if turn.previewing:
            raise Unfit
        alone = replace(turn, memory=replace(turn.memory, last=None))
        found = self.ask(replace(description, word=f"list {description.word}"), things, alone)
        if found is None or not (found.selection.conditions or found.selection.best or found.selection.order):
            raise Unfit(f'I can\'t tell which {things.noun} is meant by "{description.word}". Give its name.')
        names = found.names
        # "The cheapest one" is among those that were just listed.
        last = next((m for m, *_ in turn.candidates() if things.kind in m.kinds), None)
        if description.determiner == "this" and last is not None and last.plural:
            names = self._made[things.kind].among(tuple(last.referent), found.selection, turn) or names
        if not names:
            raise Unfit(f"There is no such {things.noun}.")
        return names


class _Sheet:
    def __init__(self, things: Things, contents: Contents) -> None:
        self.contents, self._kind = contents, things.kind
        self._words = (*things.nouns, *things.together, *contents.columns)
        self._reasoner, self._name = tabulated(things, contents)

    def ask(self, words: Thing, turn: Turn) -> Found | None:
        aside = self._turn(turn)
        vocabulary, text = self._reasoner.vocabulary_for(aside), self._with_literal_times(words)
        for recover in (False, True):
            # Ellipsis may complete the words as a command that waits for a value.
            readings = [r for r in turn.read(text, vocabulary, recover) if not _is_our_command(r.act)]
            proposals = self._reasoner.propose(readings, aside) if readings else ()
            best = max(proposals, key=lambda proposal: proposal.score, default=None)
            selection = best.meaning.content if best and best.meaning and not best.refuses else None
            if best is None or not isinstance(selection, Selection):
                continue
            reply = best.carry_out(self._turn(turn))
            if words.concept == SAME and (again := self._of_another(selection, aside)):
                selection, reply = again, self._answer(again, turn)
            if reply.kind == "answer" and not best.reading.skipped and self._is_sound(selection, reply, text):
                meant = self._of_things(_at_least(selection) if words.value == AT_LEAST else selection, text)
                if meant != selection:
                    selection, reply = meant, self._answer(meant, turn)
                reply = replace(reply, sql=None, steps=())
                return Found(reply, selection, self._names_in(selection, turn), best.reading.corrections)
        return None

    def _of_another(self, selection: Selection, aside: Turn) -> Selection | None:
        """A name alone asks the last question of that thing."""

        def is_naming(test: Any) -> bool:
            return isinstance(test, Test) and test.value == self._name

        last = aside.memory.last.act.content if aside.memory.last else None
        is_a_name = selection.outputs == (self._name,) and [*map(is_naming, selection.conditions)] == [True]
        if not (is_a_name and isinstance(last, Selection) and any(map(is_naming, last.conditions))):
            return None
        tests = (selection.conditions[0] if is_naming(test) else test for test in last.conditions)
        return replace(last, conditions=tuple(tests))

    def _is_sound(self, selection: Selection, reply: Reply, text: str) -> bool:
        """Not a count of each name's rows, a name for itself, or a figure that no word asked for."""
        if self._name in selection.groups or selection.versus:
            return False
        if any(note.startswith("I passed over") for note in reply.notes):
            return False
        said, tested = fold(text).split(), [getattr(test, "value", None) for test in selection.conditions]
        is_on_topic = any(fold(word).rstrip("sy") in fold(text) for word in self._words)
        if not (selection.conditions or selection.best):
            return is_on_topic and not (selection.limit and "people" in said)
        if selection.whether and self._name not in tested:
            return is_on_topic or not {"there", "any", "anything"}.isdisjoint(said)
        if tested != [self._name]:
            return True
        if selection.whether:
            return "there" in said
        if len(selection.outputs) != 1 and not is_on_topic and "in" in said:
            return False  # "What is in Cedar?" is not about the room itself.
        is_idle = selection.outputs == (self._name,) and not selection.best
        is_loose = any(note.startswith("Nothing in") for note in reply.notes)
        return not is_loose and not (is_idle and len(reply.rows or ()) == 1)

    def _of_things(self, selection: Selection, text: str) -> Selection:
        """ "What is the biggest?" asks for a thing and not a figure, and so does "list them by size"."""
        match selection.outputs:
            case (Summary("maximum" | "minimum" as end, Field() as field),) if not selection.groups:
                if set(fold(field.column).split()).isdisjoint(fold(text).split()):
                    return replace(selection, outputs=(self._name,), best=Rank(field, end == "maximum"))
            case (Field() as field, Summary("count")) if selection.groups == (field,):
                if {"many", "number", "count", "each", "per"}.isdisjoint(fold(text).split()):
                    return replace(selection, outputs=(self._name, field), groups=(), order=(Rank(field),))
        return selection

    def among(self, names: tuple[str, ...], selection: Selection, turn: Turn) -> tuple[str, ...]:
        conditions = (*selection.conditions, Test(self._name, "in", names))
        return self._names_in(replace(selection, conditions=conditions), turn)

    def _turn(self, turn: Turn) -> Turn:
        """One whose memory holds only the last of these things to be mentioned, as a selection."""
        nouns: tuple[tuple[Mention, ...], ...] = ()
        for mention in (m for m, *_ in turn.candidates() if self._kind in m.kinds):
            names = tuple(mention.referent)
            test = Test(self._name, "=", names[0]) if len(names) == 1 else Test(self._name, "in", names)
            selection = Selection(Field(self._name.table), (self._name,), (test,))
            nouns = ((replace(mention, referent=selection, concept=self._name.table, prominence=IMPLICIT),),)
            break
        last = turn.memory.last
        selection_before = last.act.content if last else None
        is_ours = (
            isinstance(selection_before, Selection) and selection_before.subject.table == self._name.table
        )
        memory = Memory(nouns, last=last if is_ours else None, sentence=turn.memory.sentence)
        return replace(turn, memory=memory, knowledge=Knowledge(), kept_words={}, missed=(), said="")

    def _with_literal_times(self, words: Thing) -> str:
        """As the table holds them."""
        text, backwards = words.word, any(map(looks_back, self.contents.columns.values()))
        for said in words.modifiers:
            assert isinstance(said, Thing)
            value = said.value
            if isinstance(value, days.Day):
                value = days.resolve(value, today(), backwards)
            elif isinstance(value, clocks.Clock):
                value = clocks.resolve(value)
            if said.word and not (isinstance(value, timedelta) and not self._has(timedelta)):
                literal = f"{cell_of(value)}{' minutes' * isinstance(value, timedelta)}"
                is_bare = isinstance(value, date) and not text.partition(said.word)[0].endswith(_BEFORE_A_DAY)
                text = text.replace(said.word, "on " * is_bare + literal, 1)
        return text

    def _has(self, kind: type) -> bool:
        return any(isinstance(cell, kind) for cells in self.contents.columns.values() for cell in cells)

    def _answer(self, selection: Selection, turn: Turn) -> Reply:
        aside = self._turn(turn)
        return next(iter(self._reasoner.propose([Reading(Act("ask", selection))], aside))).carry_out(aside)

    def _names_in(self, selection: Selection, turn: Turn) -> tuple[str, ...]:
        if selection.groups or selection.source or selection.subject.column:
            return ()
        conditions = selection.conditions
        if selection.whether:
            conditions = tuple(c for c in conditions if getattr(c, "value", None) == self._name) or conditions
        listing = replace(selection, outputs=(self._name,), conditions=conditions, whether=False, overall=())
        return tuple(row[0] for row in self._answer(listing, turn).rows or ())


def _is_our_command(act: Act) -> bool:
    return act.mood == "command" and getattr(act.content, "value", None) is not None


def _at_least(selection: Selection) -> Selection:
    def widened(test: Any) -> Any:
        is_a_number = isinstance(test, Test) and test.operator == "=" and type(test.operand) in (int, float)
        return replace(test, operator=">=") if is_a_number else test

    return replace(selection, conditions=tuple(map(widened, selection.conditions)))
