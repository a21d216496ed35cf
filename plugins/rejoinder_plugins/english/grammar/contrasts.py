"""Saying what is not wanted: "Which do not?", "I meant A, not B", "without duplicates"."""

from __future__ import annotations

from rejoinder.meanings import Act, Quality, Thing
from rejoinder_plugins.english.grammar.notation import Traits, rule, same

THE_REST = Quality("other", "not")
NO_REPEATS = Quality("distinct", "no duplicates")


@rule("Question -> WhNP Be|Do|Have Not", Traits("question"), -0.8)
def _which_do_not(wanted: Thing, *_: str) -> Thing:
    headless = Thing(form="omitted", determiner="which", plural=True)
    return (headless if wanted.form == "question" else wanted).modified(THE_REST)


rule("Post -> Relative Be|Do|Have Not", Traits(marker="clause"), -0.8)(lambda *_: THE_REST)

rule("Sentence -> 'i_meant'|'i_mean' NP ','? 'not' NP", Traits("fragment"), -0.7)(
    lambda meant, _: Act("fragment", meant, cues=frozenset({"correction"}))
)
rule("Repeats -> 'any'|'the'? 'duplicates'|'repeats'|'repetition'|'repetitions'")(lambda: NO_REPEATS)
same("Back -> ','? 'without'|'with_no' Repeats")
rule("S -> 'remove'|'delete'|'drop'|'without'|'no' Repeats", Traits("fragment"))(
    lambda no: Act("fragment", no)
)
