"""French word forms, from pyrealb's tables of conjugations and declensions."""

from __future__ import annotations

from functools import cache
from typing import Any

import pyrealb

from rejoinder_domains.french.generation.markers import Agreement, lacking

PRESENT, IMPERFECT, FUTURE, CONDITIONAL, SUBJUNCTIVE, IMPERATIVE = "p", "i", "f", "c", "s", "ip"
_VOWELS = "aeiouàâäéèêëîïôöùûœæ"
_NO_ELISION = frozenset({"huit", "huitième", "onze", "onzième", "oui", "Harry", "Henry"})
_LINKING_WORDS = ("de", "à", "en", "du", "au", "aux", "pour")
# The tables have the rarer conjugation of "asseoir", and a stray accent in the participle of "peser".
_RESPELT = {
    "assois": "assieds", "assoit": "assied", "assoy": "assey", "assoie": "asseye", "asseoir": "assiér",
    "pésé": "pesé",
}  # fmt: skip


def _entry(word: str, part: str) -> dict[str, Any] | None:
    entry: dict[str, Any] | None = pyrealb.getLexicon("fr").get(word.replace("œ", "oe"), {}).get(part)
    return entry


def _table(word: str, part: str) -> tuple[str, Any] | None:
    """A word's stem and its table of endings."""
    entry = _entry(word, part)
    tables = pyrealb.getRules("fr")["conjugation" if part == "V" else "declension"]
    if entry is None or (table := tables.get(entry["tab"])) is None:
        return None
    return word.removesuffix(table["ending"]), table["t" if part == "V" else "declension"]


def _verb_form(verb: str, tense: str, index: int) -> str:
    stem, endings = _table(verb, "V") or ("", {})
    ending = endings[tense][index] if endings.get(tense) else None
    if ending is None:
        raise lacking(f'that form of "{verb}"')
    form = str(stem + ending)
    return next((form.replace(old, new) for old, new in _RESPELT.items() if form.startswith(old)), form)


def conjugated(verb: str, tense: str, subject: Agreement) -> str:
    return _verb_form(verb, tense, subject.place)


def participle(verb: str, agreement: Agreement) -> str:
    """Only the masculine is looked up, because the tables get some of the other forms wrong."""
    form = _verb_form(verb, "pp", 0)
    if verb == "être" or not (agreement.feminine or agreement.plural):
        return form
    return _regularly_agreeing(form.replace("dû", "du"), agreement)


def _regularly_agreeing(word: str, agreement: Agreement) -> str:
    word += "e" * (agreement.feminine and not word.endswith("e"))
    return word + "s" * (agreement.plural and not word.endswith("s"))


def _declined(word: str, part: str, feminine: bool, plural: bool) -> str | None:
    stem, rows = _table(word, part) or ("", [])
    genders, number = ("f" if feminine else "m", "x"), "p" if plural else "s"
    rows = [row for row in rows if row.get("n", number) in (number, "x")]
    row = next((row for row in rows if row.get("g", "x") in genders), rows[0] if rows else None)
    return None if row is None else stem + row["val"]


def adjective_form(adjective: str, agreement: Agreement) -> str:
    """An adjective of several words, such as "bon marché", does not vary."""
    if " " in adjective:
        return adjective
    form = _declined(adjective, "A", agreement.feminine, agreement.plural)
    return form or _regularly_agreeing(adjective, agreement)


def plural_of(noun: str, feminine: bool) -> str:
    """The words before any preposition take the plural: "cartes postales", "pommes de terre"."""
    words = noun.split()
    for index, word in enumerate(words):
        if word in _LINKING_WORDS or word.startswith("d'"):
            break
        form = _declined(word, "N", feminine, True) if index == 0 else None
        words[index] = form or (word if word[-1] in "sxz" else word + ("x" if word.endswith("au") else "s"))
    return " ".join(words)


@cache
def starts_with_vowel(words: str) -> bool:
    """Whether the word before is elided. An aspirated h counts as a consonant."""
    word = words.split()[0]
    if word in _NO_ELISION or word.partition("-")[0] in _NO_ELISION:
        return False
    if word[0].lower() == "h":
        return not word.lower().startswith(_aspirated_beginnings())
    return word == "y" or word == "yeux" or word[0].lower() in _VOWELS


@cache
def _aspirated_beginnings() -> tuple[str, ...]:
    """The nouns and adjectives with an aspirated h. Their inflected forms begin in the same way."""
    lexicon = pyrealb.getLexicon("fr")
    return tuple(
        word
        for word, parts in lexicon.items()
        if word[0] == "h" and len(word) > 3 and any(parts.get(part, {}).get("h") for part in "NA")
    )


def cardinal(number: int, feminine: bool) -> str:
    words = str(pyrealb.NO(number, "fr").nat().realize())
    return words + "e" * (feminine and words.endswith("un"))


def ordinal(number: int) -> str:
    return "premier" if number == 1 else str(pyrealb.NO(number, "fr").dOpt({"ord": True}).realize())
