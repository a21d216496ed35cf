"""Answers what was meant, or where that is in doubt, offers it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from rejoinder.meanings import Act, rewrite
from rejoinder.memory import IMPLICIT, OTHER, Choice, Mention
from rejoinder.phrasing import listed, message, quoted
from rejoinder.reply import Reply
from rejoinder.selections import Field, Selection, Test
from rejoinder.turn import Turn
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.followups.candidates import rank
from rejoinder_plugins.tables.interpret import doubt
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.interpret.ranking import Candidate
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.replies import answers
from rejoinder_plugins.tables.replies.endings import ending_before
from rejoinder_plugins.tables.replies.paraphrase import paraphrase
from rejoinder_plugins.tables.replies.twins import of_twins
from rejoinder_plugins.tables.replies.unreadable import unreadable
from rejoinder_plugins.tables.understanding.meant import Meant
from rejoinder_plugins.tables.words.worded import WordedCatalog

OFFERED = 3
LONGEST_BRIEF = 60
ROWS_COMPARED = 200
WIDE_MARGIN = 2.5
NO_ROWS = "Nothing matches the way that I read that, so I may have it wrong. Do you mean:"
AFTER_A_MISS = (
    "I did not understand your last line, so this could only go on from the one before. Do you mean:"
)


class Responder:
    def __init__(self, catalog: WordedCatalog) -> None:
        self._catalog = catalog

    def answer(self, selection: Selection, turn: Turn) -> Reply:
        reply = answers.answer(selection, self._catalog)
        self._remember(selection, (), reply, turn)
        return reply

    def answer_or_offer(self, meant: Meant, turn: Turn) -> Reply:
        scope = meant.candidates[0].scope if meant.candidates else None
        if doubt := unreadable(meant.selection, turn.said, self._catalog):
            return Reply("unknown", doubt)
        if not (meant.built_on or meant.leftovers) and (
            twins := of_twins(meant.selection, turn.said, self._catalog)
        ):
            question = (
                f"{len(twins) + 1:,} tables have those columns. Ask again with one's name, or do you mean:"
            )
            return self._offer(question, [meant.selection, *twins[:OFFERED]], turn)
        if (objection := self._objection(meant, scope, turn)) is not None:
            return self._offer(
                objection, [meant.selection, *(_others(meant) if objection == unsure() else ())], turn
            )
        if meant.period and (ending := ending_before(meant.period, meant.selection, self._catalog)):
            return self._offer(ending[0], ending[1:], turn)
        reply = answers.answer(meant.selection, self._catalog, scope is not None and scope.universal)
        if not meant.is_plain and (reply.rows == [] or (meant.built_on and reply.rows == [[0]])):
            return self._offer(NO_ROWS, [meant.selection], turn)
        if (rivals := self._doubts(meant, reply)) is not None:
            return self._offer(unsure(), [meant.selection, *rivals, *_others(meant)], turn)
        self._remember(meant.selection, scope.named if scope else (), reply, turn)
        reply = replace(reply, notes=(*meant.notes, *reply.notes))
        return reply if scope is None else self._with_notes(reply, scope)

    def offer(self, selection: Selection, turn: Turn) -> Reply:
        return self._offer(unsure(), [selection], turn)

    def alternatives(self, meant: Meant) -> list[Choice]:
        return [
            Choice(paraphrase(other, self._catalog.schema), Act("ask", other)) for other in _others(meant)
        ]

    def either_if_none_has_both(self, meant: Meant, context: Context) -> Meant:
        """ "Who wrote A and B?" asks for the writer of each, unless someone wrote both."""

        def takes_and_as(candidate: Candidate, sense: str) -> bool:
            return any(name.startswith(f"and: {sense}") for name, _ in candidate.evidence)

        best = meant.candidates[0]
        if not takes_and_as(best, "both") or "both" in best.scope.clues.wording or best.selection.whether:
            return meant
        if answers.fetch(best.selection, self._catalog, 1):
            return meant
        others = rank([best.reading], best.scope.catalog, context, margin=WIDE_MARGIN).candidates
        either = (c.selection for c in others if takes_and_as(c, "either") and not takes_and_as(c, "both"))
        return meant._replace(selection=next(either, meant.selection))

    def _objection(self, meant: Meant, scope: Scope | None, turn: Turn) -> str | None:
        """Why a selection can only be offered, whatever its rows."""
        if meant.leftovers.words:
            return message(
                "left_over",
                "I can find nothing in the data for {words}. Without that, do you mean:",
                words=_listed(meant.leftovers.words),
            )
        if meant.built_on and turn.after_a_miss and not turn.sentences_before:
            return AFTER_A_MISS
        if meant.is_fragment and turn.after_a_miss and not turn.sentences_before:
            return unsure()
        # What was only offered must not pass for agreed because a follow-up builds on it.
        offered = [choice.act.content for choice in getattr(turn.memory.question(), "choices", ())]
        is_unagreed = any(earlier in offered for earlier in meant.built_on)
        drops_a_column = scope is not None and scope.drops_a_column and not meant.is_agreed
        return unsure() if meant.leftovers or meant.is_doubtful or is_unagreed or drops_a_column else None

    def _doubts(self, meant: Meant, reply: Reply) -> list[Selection] | None:
        """The rivals to offer beside a doubtful reading, or None if it is sure."""
        own = list(islice(reply.rows or [], ROWS_COMPARED))
        if meant.is_agreed or not meant.candidates:
            return [r for r in meant.rivals[:OFFERED] if not self._gives(r, own)] or None
        first, rivals = meant.candidates[0], doubt.rivals_of(meant.candidates)
        if doubt.is_sure(first, rivals, reply.rows or []):
            return None
        if doubt.is_sure(first, [], reply.rows or []):
            # A rival with the same answer is no cause for doubt.
            rivals = [
                c for c in rivals[:OFFERED] if answers.fetch(c.selection, self._catalog, ROWS_COMPARED) != own
            ]
            if doubt.is_sure(first, rivals, reply.rows or []):
                return None
        return [candidate.selection for candidate in rivals]

    def _gives(self, rival: Selection, rows: list[list[Any]]) -> bool:
        """Whether a rival has the same answer. Of a ranking, that is who wins."""
        other = list(answers.fetch(rival, self._catalog, ROWS_COMPARED))
        if rival.best is not None and rival.limit is None:
            return [row[:1] for row in other] == [row[:1] for row in rows]
        if rival.order or rival.best or len(other) != len(rows) or len(rows) == ROWS_COMPARED:
            return other == rows
        if len(rows) == 1 and isinstance(rival.outputs[0], Field):
            # It only shows less of the same row.
            return all(cell in rows[0] for cell in other[0])
        return sorted(other, key=repr) == sorted(rows, key=repr)

    def _offer(self, question: str, selections: Sequence[Selection], turn: Turn) -> Reply:
        """Ask whether a reading is right. A follow-up can refer to it meanwhile."""
        labels = {
            paraphrase(s, self._catalog.schema): s
            for s in reversed(list(dict.fromkeys(selections))[:OFFERED])
        }
        choices = [Choice(label, Act("ask", selection)) for label, selection in reversed(labels.items())]
        turn.mention(self._mention(selections[0], plural=selections[0].best is None))
        return turn.ask(question, choices=choices)

    def _with_notes(self, reply: Reply, scope: Scope) -> Reply:
        notes = list(scope.notes)
        notes += [
            f'Nothing in the table mentions "{topic}", so I took that to describe all of it.'
            for topic in scope.topics
        ]
        notes += [
            f'Nothing in the data is called "{verb}", so I went by the other words.'
            for verb in scope.loose_verbs
        ]
        if (
            scope.stated_count is not None
            and reply.rows is not None
            and len(reply.rows) != scope.stated_count
        ):
            notes.append(f"I found {len(reply.rows)}, not {scope.stated_count}.")
        references = tuple(
            (word, paraphrase(meant, self._catalog.schema)) for word, meant in scope.references
        )
        return replace(reply, notes=(*dict.fromkeys(notes), *reply.notes), references=references)

    def _remember(
        self, selection: Selection, named: Sequence[tuple[str, Selection]], reply: Reply, turn: Turn
    ) -> None:
        is_one = len(reply.rows or ()) == 1 and not (reply.columns or [""])[0].startswith("number of")
        turn.mention(
            *self._referred_to(selection, not is_one),
            replace(self._mention(selection, not is_one), shown=_in_brief(reply)),
            *(Mention(word, s, s.subject.table, prominence=OTHER) for word, s in named),
        )

    def _referred_to(self, selection: Selection, plural: bool) -> list[Mention]:
        """After "who is X's manager", "she" is the manager."""
        only = selection.outputs[0] if len(selection.outputs) == 1 else None
        target = self._catalog.joins.targets.get(only) if isinstance(only, Field) else None
        if target is None or target.table != selection.subject.table:
            return []
        things = Field(target.table)
        return [self._mention(Selection(things, (target,), (Test(target, "in", selection),)), plural)]

    def _mention(self, selection: Selection, plural: bool) -> Mention:
        label = paraphrase(replace(selection, whether=False), self._catalog.schema)
        return Mention(
            label,
            replace(selection, whether=False),
            selection.subject.table,
            prominence=IMPLICIT,
            plural=plural,
        )


def _others(meant: Meant) -> list[Selection]:
    return list(dict.fromkeys([*meant.rivals, *(candidate.selection for candidate in meant.candidates)]))


def _in_brief(reply: Reply) -> str:
    text = reply.headline.rstrip(":") or reply.text
    return (
        text if reply.rows and reply.truth is None and len(text) <= LONGEST_BRIEF and "\n" not in text else ""
    )


def refuse(misfit: Misfit, _: Turn) -> Reply:
    lacked = message(
        "lacked", "I don't know {words}: nothing in the data is called that.", words=_listed(misfit.words)
    )
    return Reply("unknown", misfit.reason or lacked)


def unsure() -> str:
    return message("unsure", "I am not sure that I understood. Do you mean:")


def _listed(words: Sequence[str]) -> str:
    return listed(map(quoted, words))


def ask_back(candidate: Candidate, turn: Turn) -> Reply:
    question, act = candidate.scope.question, candidate.reading.act
    assert question is not None
    choices = [
        Choice(label, rewrite(act, lambda part, filler=filler: filler if part == question.hole else None))  # type: ignore[misc]
        for label, filler in question.choices
    ]
    return turn.ask(question.text, choices=choices, pending=act, hole=question.hole)
