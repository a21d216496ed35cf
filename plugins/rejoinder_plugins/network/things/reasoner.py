"""The reasoner: decides whether a sentence is this domain's, and bids for it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING

from rejoinder.meanings import Event, Quality, Quantity, Thing, walk
from rejoinder.plugin import Proposal, Reading, Reasoner
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.network.definition import Definition
from rejoinder_plugins.network.expert import Expert
from rejoinder_plugins.network.things.vocabulary import ATTRIBUTE, RECIPE, STUFF, NetworkVocabulary

if TYPE_CHECKING:
    from rejoinder_plugins.network.things.bidding import Bidder

LONGEST_DOUBTFUL_RESPELLING = 3


class ThingsReasoner(Reasoner):
    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self._expert = _expert(definition)
        self._vocabulary = self.vocabulary = NetworkVocabulary(definition.settings, self._expert)

    @cached_property
    def _bidder(self) -> Bidder:
        """Most of the engine, and all but the words of the definition, load only for a sentence of ours."""
        from rejoinder_plugins.network.things.bidding import Bidder
        from rejoinder_plugins.network.things.model.knowledge import Network

        return Bidder(Network(self._definition, self._vocabulary, self._expert))

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterator[Proposal]:
        ours = [reading for reading in readings if _may_be_ours(reading, turn)]
        if ours:
            yield from self._bidder.proposals(ours, turn)

    def pass_over(self, sentence: str, turn: Turn) -> Reply | None:
        return self._bidder.pass_over(sentence, turn)

    def examples(self) -> Sequence[str]:
        return tuple(self._definition.settings.get("examples", ()))

    def overview(self) -> str:
        return str(self._definition.settings.get("overview", ""))


def _expert(definition: Definition) -> Expert:
    module, _, name = definition.settings.get("expert", "").partition(":")
    if not module:
        return Expert()
    try:
        expert: Expert = getattr(import_module(module), name)()
    except (ImportError, AttributeError) as cause:
        raise definition.fault(f"its expert cannot be loaded: {cause}") from None
    return expert


def _may_be_ours(reading: Reading, turn: Turn) -> bool:
    """Among other domains, a sentence must have more of our words than strange ones.

    To change the subject, it must also have one that is ours alone, or be wholly in our words.
    """
    if turn.sole_domain:
        return True
    respelt = {meant for _, meant in reading.corrections}
    ours = strange = 0
    is_telling = has_noun = False
    for part in walk(reading.act):
        term_of_art = isinstance(part, Thing) and part.kinds == ATTRIBUTE and "_" in part.concept
        if isinstance(part, Thing) and (term_of_art or part.kinds in (STUFF, RECIPE)):
            ours += 2
            is_telling |= part.word not in respelt or len(part.word) > LONGEST_DOUBTFUL_RESPELLING
        elif isinstance(part, Thing | Event | Quality) and not part.known:
            strange += 1
        elif isinstance(part, Thing) and part.kinds:
            ours, has_noun = ours + 1, has_noun or part.word not in respelt
        elif isinstance(part, Quantity) and part.unit:
            ours, is_telling = ours + 1, True
        elif isinstance(part, Event) and part.concept not in ("be", "have", "exist", "do"):
            ours += 1
    last = turn.memory.last
    current = last is not None and last.domain == turn.domain
    in_company = turn.sentences_before or turn.sentences_after
    if in_company and (current and turn.sentences_before or ours > 1):
        return True
    if not (current or is_telling or (has_noun and ours > 1 and not strange)):
        return False
    return ours + current > strange and ours + current > 0
