"""Sentences that say what a word means."""

from __future__ import annotations

from rejoinder.meanings import Act, Case, Event, Meaning, Thing
from rejoinder_plugins.english.grammar.notation import Traits, rule, same

same("Defined -> AnyWord")
rule("Defined -> Name", Traits(), -0.1)(lambda name: Thing(name.word, name.word, "quoted"))


@rule("Defined -> AnyWord AnyWord", score=-0.5)
def _two_words(first: Thing, second: Thing) -> Thing:
    phrase = f"{first.word} {second.word}"
    return Thing(phrase, phrase, "quoted")


@rule("S -> Defined 'means'|'stands_for'|'is_short_for' NP|Post", Traits("whole"))
@rule("S -> 'define' Defined 'as' NP|Post", Traits("whole"))
def _definition(word: Thing, meaning: Meaning) -> Act:
    return Act("tell", Event("mean", "means", (Case("subject", word), Case("object", meaning))))
