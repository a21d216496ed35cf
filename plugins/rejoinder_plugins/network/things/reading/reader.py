"""Reads a sentence's clauses into the scene, and puts what they mention on the memory's stacks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder.memory import HEAD, IMPLICIT, SUBJECT, Mention, Trap
from rejoinder.turn import Turn
from rejoinder_plugins.network.things.model import trials
from rejoinder_plugins.network.things.model.events import apply_deferred
from rejoinder_plugins.network.things.model.filling import Filling
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.phrases import Phrase, nouns_in
from rejoinder_plugins.network.things.reading import (
    acting,
    attribute_events,
    bounds,
    naming,
    observations,
    relations,
)
from rejoinder_plugins.network.things.reading.atoms import DENIED
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.findings import Findings
from rejoinder_plugins.network.things.reading.floating import FloatingMeasures
from rejoinder_plugins.network.things.reading.reference import OWNER_TRAP
from rejoinder_plugins.network.things.solving.preparation import weigh_up
from rejoinder_plugins.network.things.wording import Wording


class Reader(Findings):
    """Its steps are in naming, relations, acting and observations."""

    def __init__(
        self, scene: Scene, turn: Turn, words: Wording, row: list[Phrase], cues: frozenset[str]
    ) -> None:
        super().__init__(scene, replace(turn, settle=self._settle), words, row)
        manner = "corrected" if cues & {"correction", "instead"} else "later" if "now" in cues else ""
        self.floating = FloatingMeasures(self, manner)

    def read(self) -> None:
        for clause in self.clauses:
            self._read_clause(clause)
        if not self.asks:
            attribute_events.take(self, [clause for clause in self.clauses if clause is not self.inert])
        self.scene.note(loose_ends=(*self.scene.world.loose_ends, *self.loose))
        if self.turn.sentences_after and not (self.has_values or self.asks or self.events[1:]):
            # A sentence of background is about its subject, whatever else it goes on to name.
            for noun in nouns_in(self.clauses[0].subjects)[:1]:
                if noun.identity and noun.item is not None:
                    self.turn.mention(self.references.mention(noun.item, "subject", IMPLICIT))
        if self.observed and (subject := trials.latest_subject(self.scene)) is not None:
            # What was seen is evidence about the thing under test, which stays the theme.
            self.turn.mention(self.references.mention(subject, "subject", IMPLICIT))

    def catch_up(self) -> None:
        """Let the events that the line has put off take effect."""
        self._suppose(apply_deferred(self.scene))

    def _read_clause(self, clause: Clause) -> None:
        live = clause is not self.inert
        acts = live and clause.action in self.scene.network.verbs
        if clause.action == "take" and attribute_events.verb_for(clause) and not self.has_values:
            acts = False
        elif acts and acting.has_no_actor(self, clause):
            self.undone.append(self.words.say("passed_over", words=acting.verb_of(clause)))
            acts = False
        if clause.action == "be":
            denials = (DENIED, "complement", "and") if clause.negated else (DENIED,)
            self.predicates += [noun for noun in nouns_in(clause.after) if noun.link in denials]
        nouns = [noun for noun in nouns_in(clause.phrases) if noun not in self.predicates]
        # A pronoun waits for the verb's frame, whose types narrow what it can stand for.
        for noun in (noun for noun in nouns if not (acts and noun.pronoun and not noun.measures)):
            naming.bring_in(self, noun)
        filling = acting.filling_of(self, clause) if acts else None
        for noun in (noun for noun in nouns if noun.pronoun and noun.item is None):
            naming.bring_in(self, noun)
        if live:
            relations.relate(self, clause, [noun for noun, _, _ in filling.nouns] if filling else [])
            bounds.take_bound(self, self.floating, clause)
        self.floating.place_early(clause)
        effects = acting.happen(self, clause, filling) if filling else None
        self.floating.place_late(clause, effects)
        if live:
            relations.predicate(self, clause)
        if live and not self.asks and (seen := observations.seen_in(self.scene, clause)):
            self.observed |= trials.observe(self.scene, seen)
        self._mention(clause, filling)
        if effects:
            acting.identify_product(self, effects)
            weigh_up(self.scene, effects.made)
            trials.follow_mixtures(self.scene, effects.made)
            self._suppose(effects.made)
            acting.set_traps(self, effects.filling)

    def _mention(self, clause: Clause, filling: Filling | None) -> None:
        roles = {noun: role for noun, _, role in filling.nouns} if filling else {}
        omitted = [(filling.items[role][0], role) for role in filling.supplied] if filling else []
        omitted += [(number, "owner") for number in self.floating.owners.take_supplied()]
        mentions = [self.references.mention(number, role, IMPLICIT) for number, role in omitted]
        nouns = nouns_in(dict.fromkeys((*clause.subjects, *clause.phrases)))
        for noun in nouns:
            theme = noun in clause.subjects or noun.link == "object" or noun is nouns[0]
            prominence = IMPLICIT if noun.pronoun else SUBJECT if theme else HEAD
            # Neither a bath nor a standard of comparison is what the talk is about.
            aside = roles.get(noun) == "bath" or (noun.link == "than" and self.inert is None)
            if noun.item is not None and not aside:
                mentions.append(self.references.mention(noun.item, roles.get(noun, noun.link), prominence))
        self.turn.mention(*(mention for mention in mentions if "awaited" not in mention.kinds))

    def _suppose(self, made: Sequence[int]) -> None:
        for number in reversed(self.scene.distinct(made)):
            self.turn.suppose(self.references.mention(number, "result", HEAD))

    def _settle(self, trap: Trap, mention: Mention, _: Turn) -> bool:
        if trap.purpose == OWNER_TRAP:
            return self.references.settle(trap, mention)
        return acting.settle_case(self, trap, mention)
