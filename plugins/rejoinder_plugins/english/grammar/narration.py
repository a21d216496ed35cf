"""Words that place a sentence in a story. Sentences are taken in the order of telling."""

from rejoinder.meanings import Case, Event, Meaning, Quality
from rejoinder_plugins.english.grammar.notation import Traits, rule, words

BEFORE = Quality("before", "before")

words("Opener", "afterwards | afterward | after that | after this | following that | following this", "")
words("Opener", "later | later on | soon after | meanwhile | subsequently | eventually | at last", "", -0.1)
words("Formerly", "before | earlier | previously", BEFORE)

rule("Front -> Adv ','?", Traits(), -0.5)(lambda how: Case("manner", how))
rule("Predicate -> Adv Predicate", 1, -0.4)(lambda how, event: event.with_cases(Case("manner", how)))
rule("Predicate -> Predicate Adv", 0, -0.4)(lambda event, how: event.with_cases(Case("manner", how)))
rule("Being -> Being Adv|Formerly", 0, -0.1)(lambda event, how: event.with_cases(Case("manner", how)))


@rule("Being -> Have NP 'been'", Traits("question"), -0.1)
def _has_been(tense: str, subject: Meaning) -> Event:
    return Event("be", "be", (Case("subject", subject),), tense=tense, perfect=True)
