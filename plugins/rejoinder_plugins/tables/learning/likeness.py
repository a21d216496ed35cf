"""How alike two words or phrases are, from 0 to 1, by our lists, by WordNet and by their letters."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from rejoinder.words import fold
from rejoinder_plugins.english.inflection import verb_forms
from rejoinder_plugins.spelling import is_real_word
from rejoinder_plugins.tables import general_words as general
from rejoinder_plugins.tables.general_words import LINKING_WORDS, SLIGHT, root
from rejoinder_plugins.tables.words import everyday, thesaurus

SYNONYM, TIED, NEAR, FAINT = 0.85, 0.55, 0.4, 0.3
REMOTE = 2.8
"""The distance in WordNet at which nothing is left."""
LONGEST_CODE = 5
_TITLES = {
    "dr": ("doctor", "physician", "clinician", "provider"),
    "prof": ("professor", "teacher", "lecturer"),
}


@lru_cache(maxsize=50_000)
def of_words(word: str, other: str) -> float:
    if word == other:
        return 1.0
    is_akin = root(word) == root(other) and not word.endswith("ier")
    if is_akin or other in (*general.SYNONYMS.get(word, ()), *everyday.equivalents(word)):
        return SYNONYM
    # Takings have nothing to do with the time that something takes.
    lemmas = [] if everyday.is_an_attribute(word) else verb_forms(word)[:1]
    forms = dict.fromkeys((word, *(lemma for lemma, _ in lemmas)))
    ties = [*general.NARROWER.get(word, ())]
    for form in forms:
        ties += [
            *everyday.loosely_tied_to(form),
            *general.RELATED.get(form, ()),
            *everyday.pointed_to_by(form),
        ]
    in_wordnet = SYNONYM * max(0.0, 1 - min(thesaurus.distance(form, other) for form in forms) / REMOTE)
    if other in ties or (other != "id" and not is_real_word(other) and _drops_letters_of(other, word)):
        return TIED + (SYNONYM - TIED) * in_wordnet
    return max(
        in_wordnet, 0.5 * (_is_part_of(word, other) or _is_part_of(other, word)), _in_spelling(word, other)
    )


def in_sense(said: Sequence[str], name: Sequence[str], around: Sequence[str]) -> float:
    """How much of each the other accounts for. A last word counts twice, and those `around` can go unsaid."""
    whole = of_words(" ".join(said), " ".join(name)) if len(said) + len(name) > 2 else 0.0
    own = [max(of_words(word, other) for other in name) for word in said]
    placed = [max(like, 0.8 * (word in around)) for word, like in zip(said, own, strict=True)]
    covered = [
        max(0.7 * (other in SLIGHT or other in around), *(of_words(word, other) for word in said))
        for other in name
    ]
    strength = (sum(placed) + own[-1]) / (len(said) + 1)
    coverage = (sum(covered) + covered[-1]) / (len(covered) + 1)
    return max(whole, strength * min(1.0, 0.55 + 0.45 * coverage / max(*own, 0.01)))


def as_a_kind(word: str, cells: Sequence[str]) -> float:
    """A column may be called after what its values are: lattes and teas are drinks."""
    kinds = [thesaurus.is_a_kind_of(cell, word) or word in _TITLES.get(cell, ()) for cell in cells]
    return TIED if 2 * sum(kinds) >= len(kinds) > 1 else 0.0


def has_a_place_for(unknown: Sequence[str], said: Sequence[str], name: Sequence[str]) -> bool:
    """To call blue books "books" would only hide that nothing is known of "blue"."""
    if any(of_words(word, other) >= TIED for word in unknown for other in name):
        return True
    known, phrase = [word for word in said if word not in unknown], " ".join(said)
    free = [other for other in name if all(of_words(word, other) < SYNONYM for word in known)]
    is_whole = bool(free) and thesaurus.has(phrase) and of_words(phrase, " ".join(name)) >= FAINT
    return is_whole or any(of_words(word, other) >= NEAR for word in unknown for other in free)


def as_a_code(said: Sequence[str], code: str) -> float:
    """A header that is only a code may end in the phrase's initials, as "YTDNS" does in "net sales"."""
    initials = "".join(word[0] for word in said)
    if len(said) < 2 or len(code) > LONGEST_CODE or (len(code) > 2 and is_real_word(code)):
        return 0.0
    return 0.7 if code == initials else 0.5 * code.endswith(initials)


def in_letters(said: str, name: str, is_a_code: bool) -> float:
    """Either may be the other's initials or a short form of it, or they may be spelt nearly alike."""
    short, long = sorted((key := fold(said), name), key=len)
    if short[0] != long[0]:
        return 0.0
    letters, words = short.replace(" ", ""), [word for word in long.split() if word not in LINKING_WORDS]
    initials = "".join(word[0] for word in words)
    if len(words) > 1 and letters == initials:
        return 0.9
    if len(words) > 1 and said[0].isupper() and 1 < len(letters) < LONGEST_CODE:
        return 0.5 * (initials.startswith(letters) or letters.startswith(initials))
    is_short = (said.isupper() if short == key else is_a_code) or len(short) > 2 and not is_real_word(short)
    if is_short and long.startswith(short) and len(words) < 3:
        return NEAR if len(short) == 1 else 0.65
    if is_short and len(letters) < LONGEST_CODE and _drops_letters_of(letters, long):
        return 0.45
    return (
        0.65 if long.startswith(short) and said[0].isupper() and len(short) > 3 else _in_spelling(key, name)
    )


def _drops_letters_of(short: str, word: str) -> bool:
    letters = iter(word)
    return 1 < len(short) < len(word) and short[0] == word[0] and all(letter in letters for letter in short)


def _is_part_of(part: str, compound: str) -> bool:
    """As "storm" is of "windstorm", but not "cash" of "cashier"."""
    rests = {compound.removeprefix(part), compound.removesuffix(part)} - {compound}
    return len(part) > 3 and any(len(rest) > 3 and is_real_word(rest) for rest in rests)


def _in_spelling(word: str, other: str) -> float:
    from rapidfuzz import fuzz

    ratio = fuzz.ratio(word, other, score_cutoff=80) if min(len(word), len(other)) > 3 else 0.0
    return max(0.0, ratio / 50 - 1.2)
