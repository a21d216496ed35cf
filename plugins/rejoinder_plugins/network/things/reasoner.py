"""The reasoner: decides whether a sentence is this domain's, and bids for it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING

from rejoinder.meanings import Act, Event, Quality, Quantity, Thing, walk
from rejoinder.plugin import Proposal, Reading, Reasoner
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder_plugins.network.definition import Definition
from rejoinder_plugins.network.expert import Expert
from rejoinder_plugins.network.things.vocabulary import ATTRIBUTE, RECIPE, STUFF, NetworkVocabulary

if TYPE_CHECKING:
    from rejoinder_plugins.network.things.bidding import Bidder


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
        ours = [reading for reading in readings if _may_be_ours(reading.act, turn)]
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


def _may_be_ours(act: Act, turn: Turn) -> bool:
    """Among other domains, a sentence must name a stuff, or have more of our words than strange ones."""
    if turn.sole_domain:
        return True
    ours = strange = 0
    for part in walk(act):
        term_of_art = isinstance(part, Thing) and part.kinds == ATTRIBUTE and "_" in part.concept
        if term_of_art or (isinstance(part, Thing) and part.kinds in (STUFF, RECIPE)):
            ours += 2
        elif isinstance(part, Thing | Event | Quality) and not part.known:
            strange += 1
        elif (
            isinstance(part, Thing)
            and part.kinds
            or isinstance(part, Quantity)
            and part.unit
            or isinstance(part, Event)
            and part.concept not in ("be", "have", "exist", "do")
        ):
            ours += 1
    last = turn.memory.last
    current = last is not None and last.domain == turn.domain
    in_company = turn.sentences_before or turn.sentences_after
    if in_company and (current and turn.sentences_before or ours > 1):
        return True
    return ours + current > strange and ours + current > 0
