"""Elision, contraction and punctuation."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder_domains.french.generation.morphology import starts_with_vowel

_ELIDED = frozenset({"le", "la", "je", "me", "te", "se", "ne", "de", "que", "ce"})
_CONTRACTIONS = {
    ("à", "le"): "au", ("à", "les"): "aux", ("de", "le"): "du", ("de", "les"): "des",
    ("à", "lequel"): "auquel", ("à", "lesquels"): "auxquels", ("à", "lesquelles"): "auxquelles",
    ("de", "lequel"): "duquel", ("de", "lesquels"): "desquels", ("de", "lesquelles"): "desquelles",
    ("jusqu'à", "le"): "jusqu'au", ("jusqu'à", "les"): "jusqu'aux",
}  # fmt: skip


def after_preposition(preposition: Sequence[str], noun_phrase: Sequence[str]) -> list[str]:
    """Only an article contracts, so this is done as a noun phrase is placed: "du chat", but "de le voir"."""
    words = list(noun_phrase)
    if not preposition or not words:
        return [*preposition, *words]
    *before, last = preposition
    if last == "de" and words[0] in ("du", "des", "de"):
        return [*preposition, *words[2 if words[:2] in (["de", "la"], ["de", "le"]) else 1 :]]
    elided = words[0] == "le" and starts_with_vowel(words[1])
    if (last, words[0]) in _CONTRACTIONS and not elided:
        return [*before, _CONTRACTIONS[last, words[0]], *words[1:]]
    return [*preposition, *words]


def listed(phrases: Sequence[Sequence[str]], conjunction: str) -> list[str]:
    words = [word for phrase in phrases[:-1] for word in (*phrase, ",")]
    return [*words[:-1], conjunction, *phrases[-1]] if words else list(phrases[0])


def written(phrases: Sequence[str]) -> str:
    words = [word for phrase in phrases for word in phrase.split()]
    # The comma that closes an aside is not doubled, and does not end a sentence.
    words = [word for word, after in zip(words, [*words[1:], ","], strict=True) if not word == after == ","]
    text = ""
    for word, following in zip(words, [*words[1:], ""], strict=True):
        vowel = bool(following) and starts_with_vowel(following)
        if vowel and word in _ELIDED and (word != "ce" or following[0] in "eé") or _is_s_il(word, following):
            text += word[:-1] + "'"
        else:
            text += word + " " * (following not in (",", ""))
    return text


def _is_s_il(word: str, following: str) -> bool:
    return word == "si" and following in ("il", "ils")
