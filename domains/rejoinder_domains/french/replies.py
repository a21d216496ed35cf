"""Turns a request into a proposal: the French, or what is lacking for it."""

from __future__ import annotations

from dataclasses import replace

from rapidfuzz import process
from rapidfuzz.distance import OSA

from rejoinder.meanings import Act, Event, Meaning, Quality, Thing, members, rewrite, walk
from rejoinder.plugin import Proposal, Reading
from rejoinder.reply import Reply
from rejoinder.words import fold
from rejoinder_domains.french.english_words import english_words
from rejoinder_domains.french.generation.markers import Lack, Passage
from rejoinder_domains.french.generation.sentences import new_passage, sentence

WORDS_NAMED, SHORTEST_RESPELT = 4, 4


def proposal_for(request: Reading) -> Proposal:
    event = request.act.content
    assert isinstance(event, Event)
    mention, language = event.filler("object"), event.filler("into")
    assert isinstance(mention, Thing)
    passage, chosen, french = new_passage(), [], []
    try:
        if isinstance(language, Thing) and language.concept != "french":
            raise Lack(f"I translate only from English into French, not into {language.concept.title()}.")
        if not mention.modifiers:
            raise Lack("There are no words there to translate.")
        for readings in mention.modifiers:
            act, text, passage = _first_translatable(members(readings), passage, len(mention.modifiers) == 1)
            chosen.append(act)
            french.append(text)
    except Lack as lack:
        refusal = Reply("unknown", str(lack))
        return Proposal(request, request.score, lambda _: refusal, refuses=True)
    resolved = replace(mention, modifiers=tuple(chosen))
    meaning = rewrite(request.act, lambda part: resolved if part is mention else None)
    reply = Reply("answer", " ".join(french), steps=tuple(passage.glosses))
    return Proposal(request, request.score, lambda _: reply, meaning, _paraphrase(resolved, passage))


def _first_translatable(
    readings: tuple[Meaning, ...], before: Passage, alone: bool
) -> tuple[Act, str, Passage]:
    """The likeliest reading that the dictionary's patterns and types allow."""
    lacks = []
    for act in readings:
        if not isinstance(act, Act):
            raise Lack(_unread([part for part in readings if isinstance(part, Thing)]))
        passage = before.copy()
        try:
            return act, sentence(act, passage, alone), passage
        except Lack as lack:
            lacks.append(lack)
    raise lacks[0]


def _unread(parts: list[Thing]) -> str:
    if parts[0].form == "quoted":
        return f'I know the words, but lack the construction that goes on with "{parts[0].word[:80]}".'
    words = [part.word[:60] for part in parts[:WORDS_NAMED]]
    near = [nearest for word in words for nearest in _nearest(fold(word))]
    hint = f" The nearest that I have: {_quoted(near)}." if near else ""
    return f"I have no French for {_quoted(words)}.{hint}"


def _nearest(word: str) -> list[str]:
    if len(word) < SHORTEST_RESPELT:
        return []
    alike = [known for known in english_words().words() if known[0] == word[0] and known != word]
    return [
        match for match, _, _ in process.extract(word, alike, scorer=OSA.distance, score_cutoff=1, limit=3)
    ]


def _quoted(words: list[str]) -> str:
    return ", ".join(f'"{word}"' for word in words)


def _paraphrase(mention: Thing, passage: Passage) -> str:
    said = f" {fold(mention.word.replace(chr(39), ' '))} "
    words = (part.word for part in walk(mention) if isinstance(part, Thing | Quality) and part is not mention)
    swapped = [word for word in dict.fromkeys(words) if word and f" {fold(word)} " not in said]
    notes = [*([f"with {_quoted(swapped)} put in"] if swapped else []), *passage.assumptions]
    return ", ".join([f'"{mention.word}" in French', *notes])
