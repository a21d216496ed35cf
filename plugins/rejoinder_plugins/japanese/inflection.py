"""Reads the chain of endings after a verb or an adjective."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from rejoinder_plugins.japanese.morphology import Morpheme, looked_up, morphemes

_BEFORE_SURU = "用意"
"""する has no stem, and with nothing before it して is taken for a particle."""
_FORMS = {
    "終止形": "plain",
    "連体形": "plain",
    "連用形": "linking",
    "命令形": "request",
    "意志推量形": "request",
}
_ENDINGS: dict[str, dict[str, bool]] = {
    "れる": {"passive": True},
    "られる": {"passive": True},
    "せる": {"causative": True},
    "させる": {"causative": True},
    "た": {"past": True},
    "ない": {"negated": True},
    "無い": {"negated": True},
    "ず": {"negated": True},
    "てる": {"lasting": True},
    "たい": {"requested": True},
    "為さる": {"requested": True},
    "ます": {},
    "続ける": {},
    "始める": {},
    "終わる": {},
}
_HELPERS_AFTER_TE: dict[str, dict[str, bool]] = {
    "居る": {"lasting": True},
    "有る": {"lasting": True},
    **{
        verb: {"requested": True}
        for verb in ("下さる", "呉れる", "貰う", "貰える", "頂く", "頂ける", "欲しい")
    },
    **{verb: {} for verb in ("置く", "おく", "見る", "仕舞う", "行く", "来る")},
}


@dataclass(frozen=True)
class Ending:
    """`form` is plain, linking, conditional or request; it is empty while more must follow."""

    form: str = ""
    past: bool = False
    negated: bool = False
    passive: bool = False
    causative: bool = False
    lasting: bool = False
    requested: bool = False


class Inflecting(NamedTuple):
    """A verb or an adjective: `stem` is what all its forms begin with, and its last word is `lemma`."""

    stem: str
    last_word_at: int
    lemma: str

    @classmethod
    def of(cls, word: str) -> Inflecting | None:
        last = morphemes(word)[-1]
        if last.part not in ("動詞", "形容詞") and last.lemma not in _ENDINGS:
            return None
        changing = 2 if last.text.endswith("する") or last.lemma == "来る" else 1
        return cls(word[:-changing], last.start, last.lemma)

    def endings(self, following: str) -> Iterator[tuple[int, Ending]]:
        """Each whole form that the stem makes with the start of `following`, and how much of it is used.

        SudachiPy is shown the standard spelling of the stem, since it often splits a kana one wrongly.
        """
        shown, start = (self.stem, self.last_word_at) if self.stem else (_BEFORE_SURU, len(_BEFORE_SURU))
        found = [morpheme for morpheme in morphemes(shown + following) if morpheme.start >= start]
        if found and found[0].start == start and found[0].lemma == self.lemma:
            yield from ((end - len(shown), ending) for end, ending in _chain(found))
        elif following and self._is_imperative(following[0]):
            yield 1, Ending("request")

    def _is_imperative(self, last_letter: str) -> bool:
        """In context, SudachiPy may take an imperative such as 溶かせ for a form of another verb."""
        found = looked_up(self.stem[self.last_word_at :] + last_letter)
        return any(morpheme.lemma == self.lemma and morpheme.inflection == "命令形" for morpheme in found)


def _chain(found: Sequence[Morpheme]) -> Iterator[tuple[int, Ending]]:
    ending: Ending | None = Ending(_FORMS.get(found[0].inflection, ""))
    for current, following in zip(found, [*found[1:], None], strict=True):
        if ending is None:
            return
        if ending.form:
            yield current.end, replace(ending, form="request") if ending.requested else ending
        ending = following and _extended(ending, current, following)


def _extended(ending: Ending, previous: Morpheme, current: Morpheme) -> Ending | None:
    if current.subpart == "接続助詞" and current.text in ("て", "で", "ながら", "ば"):
        return replace(ending, form="conditional" if current.text == "ば" else "linking")
    if previous.subpart == "接続助詞":
        if current.text == "から":
            return ending
        features: Any = _HELPERS_AFTER_TE.get(current.lemma)
    elif current.text in ("たら", "だら"):
        return replace(ending, form="conditional")
    elif (previous.text, current.text) == ("ず", "に"):
        return replace(ending, form="linking")
    elif (previous.text, current.text) in (("ん", "でし"), ("ない", "で")):
        return ending
    else:
        features = _ENDINGS.get(current.lemma)
    if features is None:
        return None
    return replace(ending, form=_FORMS.get(current.inflection, ""), **features)
