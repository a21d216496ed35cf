"""Spelling correction with RapidFuzz. It offers candidates; the parse chooses among them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache

from rejoinder.hooks import hookimpl
from rejoinder.plugin import Speller
from rejoinder_plugins.word_counts import count_of, one_edit_from

MAX_CANDIDATES = 4
LONGEST_WORD = 30
ONE_EDIT, EACH_FURTHER_EDIT, OUTSIDE_LEXICON, OTHER_INITIAL = -1.5, -0.8, -0.6, -0.3
# The dictionary is counted from subtitles, so its rarest entries include misspellings.
LEAST_COUNT_OF_REAL_WORD = 100


@hookimpl(trylast=True)
def rejoinder_spelling() -> Speller:
    return FuzzySpeller()


def is_real_word(word: str) -> bool:
    return count_of(word) >= LEAST_COUNT_OF_REAL_WORD


class FuzzySpeller(Speller):
    def prepare(self) -> None:
        self.corrections("speling", [("spelling",)])

    def corrections(self, word: str, known: Sequence[Collection[str]]) -> Sequence[tuple[str, float]]:
        if not (word.isalpha() and 1 < len(word) <= LONGEST_WORD) or is_real_word(word):
            return ()
        scores: dict[str, float] = {}
        for words in known:
            for candidate, edits in _within_reach(word, words):
                score = ONE_EDIT + EACH_FURTHER_EDIT * (edits - 1) + OTHER_INITIAL * (candidate[0] != word[0])
                scores[candidate] = max(score, scores.get(candidate, score))
        if len(word) > 3 and (common := _commonest_neighbour(word)):
            scores.setdefault(common, ONE_EDIT + OUTSIDE_LEXICON)
        ranked = sorted(scores, key=lambda candidate: (-scores[candidate], -count_of(candidate), candidate))
        return [
            (candidate, scores[candidate] - 0.05 * rank)
            for rank, candidate in enumerate(ranked[:MAX_CANDIDATES])
        ]

    def nearest(self, word: str, known: Collection[str]) -> Sequence[str]:
        from rapidfuzz import fuzz, process
        from rapidfuzz.distance import OSA

        word = word.lower()
        matches = process.extract(word, list(known), scorer=fuzz.ratio, limit=3, score_cutoff=66)
        near = [match for match, _, _ in matches if len(match) > 2 and match != word]
        if is_real_word(word):
            # It was probably meant, unless one slip in a longer word would explain it.
            return [match for match in near if len(word) > 4 and OSA.distance(word, match) == 1]
        return near


def _within_reach(word: str, words: Collection[str]) -> list[tuple[str, int]]:
    """The known words, or their plurals, that are few enough edits away."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    reach = 1 if len(word) < 6 else 2
    choices = words if isinstance(words, list | tuple) else list(words)
    found = []
    if reach == 1 and len(word) > 3:
        # A short word has no room for two edits, unless they only jumble its letters.
        near = process.extract(word, choices, scorer=OSA.distance, score_cutoff=2, limit=None)
        found += [(match, 2) for match, edits, _ in near if edits == 2 and sorted(match) == sorted(word)]
    for ending in ("", "s") if word.endswith("s") and len(word) > 3 else ("",):
        stem = word.removesuffix(ending)
        for match, edits, _ in process.extract(
            stem, choices, scorer=OSA.distance, score_cutoff=reach, limit=8
        ):
            if edits and match.isalpha() and (not ending or is_real_word(match + ending)):
                found.append((match + ending, int(edits)))
    return found


# Each active domain asks about the same word.
@lru_cache(maxsize=256)
def _commonest_neighbour(word: str) -> str | None:
    return max(sorted(filter(is_real_word, one_edit_from(word))), key=count_of, default=None)
