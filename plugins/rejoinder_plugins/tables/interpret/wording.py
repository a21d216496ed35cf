"""The traits of a sentence that hold for any schema: its mood, its pronouns, and the kinds of its parts.

They decide what a literal reading leaves open, such as which columns to show. Their weights are all learned.
"""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.meanings import Act, Comparison, Event, Group, Meaning, Ordering, Quality, Thing
from rejoinder_plugins.tables.general_words import DISTINCT_ADJECTIVES, FUNCTIONS

LONG_SENTENCE = 4
"""In nouns."""


def wording(act: Act, parts: Sequence[Meaning]) -> tuple[str, ...]:
    traits = {*act.cues - {"question", "completed"}, *(trait for part in parts for trait in _traits(part))}
    nouns = sum(isinstance(part, Thing) and part.form in ("noun", "name", "quoted") for part in parts)
    traits.add(f"{min(nouns, LONG_SENTENCE)} nouns")
    if act.mood != "ask":
        traits.add(act.mood)
    if any(not isinstance(part, Ordering) for part in act.setting):
        traits.add("a setting")
    return tuple(sorted(traits))


def _traits(part: Meaning) -> list[str]:
    if isinstance(part, Thing):
        own = part.word.lower() if part.form in ("pronoun", "question") else part.form
        determiner = part.determiner if part.determiner not in ("the", "a") else ""
        function = FUNCTIONS.get(part.concept, "")
        return [trait for trait in (own, determiner, function) if trait not in ("", "noun", "gap")]
    if isinstance(part, Quality):
        if part.degree:
            return ["comparative" if part.degree in ("more", "less") else "superlative"]
        if part.concept in DISTINCT_ADJECTIVES:
            return ["distinct"]
        if part.concept in ("corresponding", "respective", "associated"):
            return ["corresponding"]
        return [part.concept] if part.concept in ("each", "all", "both", "other") else []
    if isinstance(part, Event):
        return ["negation"] * part.negated + ["a verb"] * (part.concept != "be")
    if isinstance(part, Group):
        return [part.connective]
    return ["a comparison"] if isinstance(part, Comparison) else ["sorting"] * isinstance(part, Ordering)
