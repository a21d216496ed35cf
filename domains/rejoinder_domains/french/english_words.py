"""The English side of the dictionary: what the shared grammar reads a mentioned sentence with."""

from __future__ import annotations

from functools import cache

from rejoinder.meanings import Case, Group, Kinds, Meaning, Quality, Quantity, Thing, members
from rejoinder.words import Frame, Guess, Sense, Slot, Vocabulary
from rejoinder_domains.french.dictionary import dictionary

# A word that may be a verb or something else is more often the other: "is closed", "a walk".
VERB, SET_PHRASE = -0.5, 0.3
PHRASE_ON_NOUN, COMPOUND = -0.6, -1.0
GRAMMARS_OWN_VERBS = ("be", "have", "do", "exist", "be named", "have pain")
BROAD_KINDS = frozenset({"mass", "thing", "abstract"})
ALIKE, BOTH_LIFELESS, UNLIKE = 0.0, -0.2, -0.6


class EnglishWords(Vocabulary):
    def __init__(self) -> None:
        super().__init__()
        words = dictionary()
        patterns = [pattern for patterns in words.verbs.values() for pattern in patterns]
        # "Glasses" is more often a word of its own than the plural of "glass".
        plurals = {word for word, senses in words.nouns.items() if senses[0].always_plural}
        states = [word for pattern in words.verbs["be"] for word in pattern.fixed]
        particles = [word for pattern in patterns if pattern.head != "be" for word in pattern.fixed]
        markers = [slot.role for pattern in patterns for slot in pattern.slots if slot.is_prepositional]
        # Only a verb with a frame may have two objects, and its frame must leave it open to any other phrase.
        givers = {
            pattern.head for pattern in patterns if any(slot[:2] == ("Y", "to") for slot in pattern.slots)
        }
        roles = dict.fromkeys(("subject", "object", "recipient", "link", *words.prepositions, *markers))
        giving = Frame("giving", tuple(Slot(role, (role,)) for role in roles))
        for part, phrases in {
            "noun": [word for word, senses in words.nouns.items() if "proper" not in senses[0].kinds],
            "name": [word for word, senses in words.nouns.items() if "proper" in senses[0].kinds],
            "verb": [verb for verb in words.verbs if verb not in GRAMMARS_OWN_VERBS],
            "adjective": [*words.adjectives, *(word for word in states if word not in words.adverbs)],
            "adverb": [*words.adverbs, *particles],
            "preposition": [*(word for word in words.prepositions if word != "ago"), *markers],
            "det": list(words.determiners),
            "degree": list(words.degrees),
            "link": list(words.links),
            "phrase": list(words.phrases),
        }.items():
            for phrase in dict.fromkeys(phrases):
                score = VERB * (part == "verb") + SET_PHRASE * (" " in phrase or phrase in plurals)
                frames = (giving,) if part == "verb" and phrase in givers else ()
                self.add(phrase, Sense(part, phrase, score=score, frames=frames, value=part))

    def guess(self, guess: Guess) -> Sense | None:
        if guess.part == "noun" or (guess.familiar and guess.part != "name"):
            return Sense(guess.part, guess.lemmas[0], score=-3.0)
        return None

    def attach(self, head: Kinds, relation: str, dependent: Kinds) -> tuple[float, Kinds] | None:
        """A verb's pattern may need a phrase that follows its object, so the verb has the first claim."""
        if relation == "link":
            return None
        if relation in ("of", "owner", "quality", "clause", "and"):
            return 0.0, head
        return (COMPOUND if relation == "compound" else PHRASE_ON_NOUN), head


@cache
def english_words() -> EnglishWords:
    return EnglishWords()


def likeness(new: Meaning, old: Meaning) -> float | None:
    """How well a follow-up stands in for a part of the last translation: a person for a person, and so on."""
    if _is_quoted(new) or _is_quoted(old):
        return ALIKE if _is_quoted(new) and _is_quoted(old) else None
    if isinstance(new, Case) and isinstance(old, Case):
        return (likeness(new.filler, old.filler) or ALIKE) if new.role == old.role != "into" else None
    if isinstance(new, Quality) and isinstance(old, Quality):
        return ALIKE if old.concept in dictionary().adjectives or not _is_adverb(old) else None
    if isinstance(new, Quantity) and isinstance(old, Quantity):
        return ALIKE
    new_kinds, old_kinds = _kinds(new), _kinds(old)
    if new_kinds is None or old_kinds is None:
        return None
    if (new_kinds & old_kinds) - BROAD_KINDS:
        return ALIKE
    return UNLIKE if "animate" in new_kinds | old_kinds else BOTH_LIFELESS


def _is_adverb(quality: Quality) -> bool:
    return quality.concept in dictionary().adverbs or quality.concept in dictionary().degrees


def _is_quoted(meaning: Meaning) -> bool:
    return isinstance(meaning, Thing) and meaning.form == "quoted"


def _kinds(meaning: Meaning) -> Kinds | None:
    """None for what a noun phrase cannot replace, such as the language asked for or "my"."""
    thing = members(meaning)[0] if isinstance(meaning, Group) else meaning
    if not isinstance(thing, Thing) or (thing.form == "name" and thing.concept == "french"):
        return None
    if thing.form == "pronoun":
        if thing.word in ("my", "our", "your", "his", "its", "their"):
            return None
        return frozenset({"animate"} if thing.plural or thing.concept not in ("thing", "this") else ())
    senses = dictionary().nouns.get(thing.concept)
    return senses[0].kinds if senses and thing.form in ("noun", "name") else None
