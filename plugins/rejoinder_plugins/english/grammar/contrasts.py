"""A negated auxiliary with no verb, which asks for the rest: "Which do not?", "those who weren't"."""

from __future__ import annotations

from rejoinder.meanings import Quality, Thing
from rejoinder_plugins.english.grammar.notation import Traits, rule

THE_REST = Quality("other", "not")


@rule("Question -> WhNP Be|Do|Have Not", Traits("question"), -0.8)
def _which_do_not(wanted: Thing, *_: str) -> Thing:
    headless = Thing(form="omitted", determiner="which", plural=True)
    return (headless if wanted.form == "question" else wanted).modified(THE_REST)


rule("Post -> Relative Be|Do|Have Not", Traits(marker="clause"), -0.8)(lambda *_: THE_REST)
