"""The tables reasoner: proposes the best selection for a sentence, or says why there is none."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from rejoinder.meanings import Act, rewrite
from rejoinder.memory import IMPLICIT, OTHER, Choice, Mention
from rejoinder.plots import Plot, plotted
from rejoinder.plugin import Domain, Proposal, Reading, Reasoner
from rejoinder.reply import Reply
from rejoinder.selections import Field, Selection, Test
from rejoinder.turn import Turn
from rejoinder.words import Vocabulary
from rejoinder_plugins.tables import teaching
from rejoinder_plugins.tables.charts import Chart, asked_chart
from rejoinder_plugins.tables.evidence import Misfit
from rejoinder_plugins.tables.followups.candidates import rank
from rejoinder_plugins.tables.interpret import ranking
from rejoinder_plugins.tables.interpret.clues import Context
from rejoinder_plugins.tables.interpret.ranking import Candidate
from rejoinder_plugins.tables.interpret.scope import Scope
from rejoinder_plugins.tables.query.parts import all_fields
from rejoinder_plugins.tables.replies import answers, overview
from rejoinder_plugins.tables.replies.paraphrase import listed, paraphrase
from rejoinder_plugins.tables.words.vocabulary import CHANGING_VERBS, TableVocabulary
from rejoinder_plugins.tables.words.worded import WordedCatalog

ANTECEDENTS = 4
OFFERED = 3
ROWS_COMPARED = 200
WIDE_MARGIN = 2.5
REFUSAL = -2.5
LONG_SENTENCE_ALLOWANCE = 0.5
"""Doubts add up with a sentence's length, so only this share of those past the first few counts."""
FIRST_DOUBTS = -3.0
READ_ONLY = Misfit(reason="I only read your data, and never change it.")


class TableReasoner(Reasoner):
    def __init__(self, domain: Domain) -> None:
        self.catalog = WordedCatalog(domain.data, domain.definition)
        self.vocabulary = self._taught_vocabulary = TableVocabulary(self.catalog, {})

    def vocabulary_for(self, turn: Turn) -> Vocabulary:
        if self._taught_vocabulary.taught != dict(turn.knowledge):
            self._taught_vocabulary = TableVocabulary(self.catalog, turn.knowledge)
            self._taught_vocabulary.folder = self.vocabulary.folder
        return self._taught_vocabulary

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        context = self.context(turn)
        if not (readings := [reading for reading in readings if reading.act.mood != "phrases"]):
            return []
        if isinstance(picked := readings[0].act.content, Selection):
            return [Proposal(readings[0], 0.0, partial(self._answer, picked))]
        proposals = [
            lesson for reading in readings for lesson in teaching.lessons(reading, self.catalog, context)
        ]
        for reading in readings:
            if chart := asked_chart(reading, self.catalog, context):
                proposals.append(
                    Proposal(
                        reading, chart.score + 1, partial(self._chart, chart), Act("ask", chart.selection)
                    )
                )
        if not proposals and _orders_a_change(first := readings[0]):
            return [Proposal(first, _scaled(first.score), partial(_refuse, READ_ONLY), refuses=True)]
        candidates, misfits = rank(usable(readings, context), self.catalog, context)
        if candidates:
            proposals.append(self._proposal(candidates, context, turn.previewing))
        for score, reading, misfit in misfits[:1]:
            proposals.append(
                Proposal(reading, _scaled(score + REFUSAL), partial(_refuse, misfit), refuses=True)
            )
        return proposals

    def context(self, turn: Turn) -> Context:
        antecedents: dict[Hashable, Mention] = {}
        for mention in turn.memory.referents(turn.domain):
            if all(map(self.catalog.schema.has, all_fields(mention.referent))):
                antecedents.setdefault(mention.referent, mention)
            if len(antecedents) == ANTECEDENTS:
                break
        last = turn.memory.last
        content = last.act.content if last is not None and last.domain == turn.domain else None
        selection = (
            content
            if isinstance(content, Selection) and all(map(self.catalog.schema.has, all_fields(content)))
            else None
        )
        answered = (m.referent for m in antecedents.values() if m.prominence == IMPLICIT)
        before = next((other for other in answered if other != selection), None)
        same_line = turn.sentences_before > 0
        return Context(tuple(antecedents.values()), selection, dict(turn.knowledge), same_line, before)

    def interrupt(self) -> None:
        self.catalog.engine.interrupt()

    def examples(self) -> Sequence[str]:
        return overview.examples(self.catalog)

    def overview(self) -> str:
        return overview.overview(self.catalog)

    def draft_definition(self) -> str:
        from rejoinder_plugins.tables.catalog.drafting import draft

        return draft(self.catalog.schema)

    def notices(self) -> Sequence[str]:
        return [*self.catalog.source.notices, *self.catalog.schema.notices]

    def _proposal(self, candidates: Sequence[Candidate], context: Context, previewing: bool) -> Proposal:
        best = candidates[0] if previewing else self._either_if_none_has_both(candidates[0], context)
        scope, score = best.scope, _scaled(best.score)
        if scope.question is not None:
            return Proposal(best.reading, score, partial(_ask, best), refuses=True)
        meaning, said = Act("ask", best.selection), paraphrase(best.selection, self.catalog.schema)
        return Proposal(best.reading, score, partial(self._answer_or_offer, best, candidates), meaning, said)

    def _answer_or_offer(self, best: Candidate, candidates: Sequence[Candidate], turn: Turn) -> Reply:
        first, rivals = candidates[0], ranking.rivals_of(candidates)
        # What was only offered must not pass for agreed because a follow-up builds on it.
        offered = [choice.act.content for choice in getattr(turn.memory.question(), "choices", ())]
        if best.scope.leaves_something_out or any(earlier in offered for earlier in best.scope.built_on):
            return self._offer([best], turn)
        reply = answers.answer(best.selection, self.catalog, best.scope.universal)
        is_sure = partial(ranking.is_sure, first, rows=reply.rows or [])
        if not is_sure(rivals):
            # A rival with the same answer is no cause for doubt.
            rows = partial(answers.fetch, catalog=self.catalog, most=ROWS_COMPARED)
            own = list(islice(reply.rows or [], ROWS_COMPARED)) if is_sure([]) else None
            rivals = [c for c in rivals[:OFFERED] if own is None or rows(c.selection) != own]
            if not is_sure(rivals):
                return self._offer([first, *rivals], turn)
        self._remember(best.selection, best.scope.named, reply, turn)
        return self._with_notes(reply, best.scope)

    def _either_if_none_has_both(self, best: Candidate, context: Context) -> Candidate:
        """ "Who wrote A and B?" asks for the writer of each, unless someone wrote both."""

        def takes_and_as(candidate: Candidate, sense: str) -> bool:
            return any(name.startswith(f"and: {sense}") for name, _ in candidate.evidence)

        if not takes_and_as(best, "both") or "both" in best.scope.clues.wording or best.selection.whether:
            return best
        if answers.fetch(best.selection, self.catalog, 1):
            return best
        others = rank([best.reading], self.catalog, context, margin=WIDE_MARGIN).candidates
        either = (c for c in others if takes_and_as(c, "either") and not takes_and_as(c, "both"))
        return next(either, best)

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
        references = tuple((word, paraphrase(meant, self.catalog.schema)) for word, meant in scope.references)
        return replace(reply, notes=(*dict.fromkeys(notes), *reply.notes), references=references)

    def _answer(self, selection: Selection, turn: Turn) -> Reply:
        reply = answers.answer(selection, self.catalog)
        self._remember(selection, (), reply, turn)
        return reply

    def _remember(
        self, selection: Selection, named: Sequence[tuple[str, Selection]], reply: Reply, turn: Turn
    ) -> None:
        is_one = len(reply.rows or ()) == 1 and not (reply.columns or [""])[0].startswith("number of")
        turn.mention(
            *self._referred_to(selection, not is_one),
            self._mention(selection, not is_one),
            *(Mention(word, s, s.subject.table, prominence=OTHER) for word, s in named),
        )

    def _referred_to(self, selection: Selection, plural: bool) -> list[Mention]:
        """After "who is X's manager", "she" is the manager."""
        only = selection.outputs[0] if len(selection.outputs) == 1 else None
        target = self.catalog.joins.targets.get(only) if isinstance(only, Field) else None
        if target is None or target.table != selection.subject.table:
            return []
        things = Field(target.table)
        return [self._mention(Selection(things, (target,), (Test(target, "in", selection),)), plural)]

    def _mention(self, selection: Selection, plural: bool) -> Mention:
        label = paraphrase(replace(selection, whether=False), self.catalog.schema)
        return Mention(
            label,
            replace(selection, whether=False),
            selection.subject.table,
            prominence=IMPLICIT,
            plural=plural,
        )

    def _offer(self, candidates: Sequence[Candidate], turn: Turn) -> Reply:
        """Ask whether a doubtful reading is right. A follow-up can refer to it meanwhile."""
        best = candidates[0]
        labels = {
            paraphrase(c.selection, self.catalog.schema): c.selection for c in reversed(candidates[:OFFERED])
        }
        choices = [Choice(label, Act("ask", selection)) for label, selection in reversed(labels.items())]
        question = "I am not sure that I understood. Do you mean:"
        if best.scope.unplaced:
            words = listed([f'"{word}"' for word in dict.fromkeys(best.scope.unplaced)])
            question, choices = (
                f"I can find nothing in the data for {words}. Without that, do you mean:",
                choices[:1],
            )
        turn.mention(self._mention(best.selection, plural=best.selection.best is None))
        return turn.ask(question, choices=choices)

    def _chart(self, chart: Chart, turn: Turn) -> Reply:
        return plotted(self._answer(chart.selection, turn), Plot(chart.kind))


def usable(readings: Sequence[Reading], context: Context) -> list[Reading]:
    """A fragment is read as an amendment where there is something to amend, and as a request otherwise."""
    return [r for r in readings if r.act.mood != ("amend" if context.last is None else "fragment")]


def _scaled(score: float) -> float:
    return (
        min(score, 0.0)
        if score > FIRST_DOUBTS
        else FIRST_DOUBTS + LONG_SENTENCE_ALLOWANCE * (score - FIRST_DOUBTS)
    )


def _orders_a_change(reading: Reading) -> bool:
    """Listing the rows of "delete the old ones" would look like having deleted them."""
    return reading.act.mood == "command" and getattr(reading.act.content, "concept", "") in CHANGING_VERBS


def _refuse(misfit: Misfit, _: Turn) -> Reply:
    words = listed([f'"{word[:60]}"' for word in misfit.words])
    return Reply("unknown", misfit.reason or f"I don't know {words}: nothing in the data is called that.")


def _ask(candidate: Candidate, turn: Turn) -> Reply:
    question, act = candidate.scope.question, candidate.reading.act
    assert question is not None
    choices = [
        Choice(label, rewrite(act, lambda part, filler=filler: filler if part == question.hole else None))  # type: ignore[misc]
        for label, filler in question.choices
    ]
    return turn.ask(question.text, choices=choices, pending=act, hole=question.hole)
