"""What is learnt of one sentence while it is read."""

from __future__ import annotations

from rejoinder.turn import Turn
from rejoinder_plugins.network.things.model.events import Effects
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Happening
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, measures_in, nouns_in
from rejoinder_plugins.network.things.reading.clauses import Clause, clauses_of
from rejoinder_plugins.network.things.reading.reference import References
from rejoinder_plugins.network.things.wording import Wording


class Findings:
    def __init__(self, scene: Scene, turn: Turn, words: Wording, row: list[Phrase]) -> None:
        self.scene, self.words, self.row = scene, words, row
        self.turn = turn
        self.references = References(scene, self.turn, words)
        self.clauses, self.nouns, self.measures = clauses_of(row), nouns_in(row), measures_in(row)
        self.asks = any(measure.asked for measure in self.measures)
        self.has_values = any(measure.quantity and measure.unit for measure in self.measures)
        self.in_company = bool(turn.sentences_before or turn.sentences_after)
        self.givens_before = {given for item in scene.items.values() for given in item.givens}
        self.events: list[Effects] = []
        self.attribute_events: list[Happening] = []
        self.undone: list[str] = []
        """Why each event that could not be made to happen was left out."""
        self.observed = False
        self.unresolved: list[Noun] = []
        """Pronouns and definite phrases that stand for nothing."""
        self.told: list[str] = []
        """The kinds that things were said to be of."""
        self.inert: Clause | None = None
        """The clause that asks, and so has no effects."""
        self.predicates: list[Noun] = []
        """Nouns that say what kind of thing something is, and name nothing."""
        self.loose: list[str] = []
        """Values that belong to nothing."""

    def give_up(self, measure: Measure, noun: Noun | None = None) -> None:
        """A number that is not a value. It matters unless it is a mere one, or counts apparatus."""
        assert measure.quantity is not None
        apparatus = noun is not None and self.scene.network.is_apparatus(noun.concepts) and not self.asks
        if measure.unit or not (measure.quantity.number == 1 or apparatus):
            self.loose.append(" ".join([measure.quantity.word, *(noun.words if noun else ())]))
