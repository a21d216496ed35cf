"""The engine's face to the dialogue manager. The rest of it loads when a sentence may really be for it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rejoinder.memory import Mention, Trap
from rejoinder.plugin import Proposal, Reading, Reasoner
from rejoinder.turn import Turn
from rejoinder.words import Vocabulary
from rejoinder_plugins.network.definition import Definition
from rejoinder_plugins.network.links.schema import Schema
from rejoinder_plugins.network.links.statements import is_statement, without_false_statements
from rejoinder_plugins.network.links.vocabulary import OpenVocabulary, checks_a_name


class LinksReasoner(Reasoner):
    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self._schema = Schema(definition)
        self.vocabulary = self._words = OpenVocabulary(self._schema)

    def vocabulary_for(self, turn: Turn) -> Vocabulary:
        self._words.knowledge, self._words.learns_words = turn.knowledge, turn.sole_domain
        return self._words

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        readings = without_false_statements(readings, turn, self._schema)
        if not turn.sole_domain and not turn.knowledge:
            readings = [r for r in readings if is_statement(r.act) or checks_a_name(r.act)]
        if not readings or turn.language != "en":
            return []
        from rejoinder_plugins.network.links.replies.choosing import best_proposal

        proposal = best_proposal(readings, turn, self._schema)
        return [proposal] if proposal else []

    def settle(self, trap: Trap, mention: Mention, turn: Turn) -> bool:
        from rejoinder_plugins.network.links.logic.notebook import Notebook
        from rejoinder_plugins.network.links.replies.telling import name_the_nameless

        return name_the_nameless(trap.payload, mention, Notebook(turn.knowledge, self._schema))

    def examples(self) -> Sequence[str]:
        return tuple(self._definition.settings.get("examples", ()))

    def overview(self) -> str:
        return "Whatever you tell it: kinds, properties, places, parts, comparisons, rules and events."
