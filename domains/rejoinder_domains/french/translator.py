"""The reasoner. It bids only on requests to translate, and loads the dictionary only for one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rejoinder.meanings import Act, Event, Meaning, Thing
from rejoinder.plugin import Proposal, Reading, Reasoner
from rejoinder.reply import Reply
from rejoinder.turn import Turn
from rejoinder.words import Sense, Vocabulary, WordingVocabulary

# The others are known so that a request for one is declined, and not taken as part of the sentence.
LANGUAGES = (
    "french english spanish german italian portuguese dutch russian polish swedish greek latin turkish "
    "arabic hebrew hindi chinese japanese korean"
)
UNASKED = -5.0


class Requests(WordingVocabulary):
    def __init__(self, takes_fragments: bool) -> None:
        super().__init__()
        self.takes_fragments = takes_fragments
        for language in LANGUAGES.split():
            self.add(language, Sense("language", language))

    def mentioned(self) -> Vocabulary:
        from rejoinder_domains.french.english_words import english_words

        return english_words()

    def likeness(self, new: Meaning, old: Meaning) -> float | None:
        from rejoinder_domains.french.english_words import likeness

        return likeness(new, old)


class Translator(Reasoner):
    def __init__(self) -> None:
        self.vocabulary = Requests(takes_fragments=False)
        self._with_fragments = Requests(takes_fragments=True)

    def vocabulary_for(self, turn: Turn) -> Vocabulary:
        follows_up = turn.memory.last is not None and turn.memory.last.domain == turn.domain
        return self._with_fragments if follows_up or turn.sole_domain else self.vocabulary

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        requests = [reading for reading in readings if _is_request(reading.act, turn)]
        if not requests:
            return [Proposal(readings[0], UNASKED, _how_to_ask, refuses=True)] if turn.sole_domain else []
        from rejoinder_domains.french.replies import proposal_for

        refusals = []
        for request in requests:
            proposal = proposal_for(request)
            if not proposal.refuses:
                return [proposal]
            refusals.append(proposal)
        return refusals[:1]

    def examples(self) -> Sequence[str]:
        return ("Translate: The girls have bought some bread.", 'How do you say "good morning" in French?')

    def overview(self) -> str:
        return "Everyday English words and sentences, to translate into French."


def _is_request(act: Act, turn: Turn) -> bool:
    event = act.content
    if not (isinstance(event, Event) and event.concept == "translate" and act.mood == "command"):
        return False
    mention = event.filler("object")
    if not (isinstance(mention, Thing) and mention.form == "quoted"):
        return False
    # Among other domains, a bare "the orders" is more likely a new subject than a follow-up.
    return "completed" not in act.cues or turn.sole_domain or len(act.cues) > 1


def _how_to_ask(_: Turn) -> Reply:
    return Reply("unknown", 'I translate what follows "Translate:".')
