"""Whole sentences and fragments, and the words of politeness and linking around them."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.meanings import Act, Case, Group, Meaning, Thing, members
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, same, words

FRAGMENT = Traits("fragment")
WHOLE = Traits("whole")

# An aside may stand anywhere. It is left out of the tree, and its meaning becomes a cue of the act.
words(
    "Aside",
    "please | kindly | thanks | thank you | respectively | for me | ever | currently | actually",
    "",
    -0.1,
)
words("Aside", "exactly | then | really | still | already | altogether | in all | again", "", -0.5)
words("Aside", "also | too | as well | additionally | in addition", "also", -0.1)
words("Aside", "only | just", "only", -0.1)
words("Aside", "instead | rather", "instead", -0.1)
words("Aside", "( s ) | if any", "", -0.1)
words("Aside", "now", "now", -0.2)

words("Opener", "can you | could you | would you | will you | can u | do you know | let 's | lets", "")
words("Opener", "ok | okay | wow", "")
# These cost more than an adjective does, or "Nice things are rare" would lose its first word.
words("Opener", "great | good | cool | nice | perfect | wonderful | excellent | awesome", "", -0.3)
words(
    "Opener", "so | well | hi | hello | hey | alright | all right | interesting | i see | next | finally", ""
)
words("Opener", "yes | yeah | sure | hmm | hmmm | got it | very good | very well | fine | first", "", -0.3)
words(
    "Opener", "and | but | or | what about | how about | same for | the same for | do the same for", "about"
)
words("Opener", "what if | same with | the same with | same question for | show the same for", "about")
words("Opener", "oh | sorry | oops | i meant | i mean | no , | make that | not that", "correction")

words("Show", "show | list | find | give | return | display | tell | get | report | print | retrieve", "")
words("Show", "calculate | compute | determine | provide | name | select | output | identify | present", "")
words("Show", "fetch | find out | work out | list out | look up | look for | search for | describe", "")
words("Show", "let me see | let me know | can i see | can i get | mention", "")
words(
    "Show", "can i have | may i have | may i see | could i see | could i get | i wonder | see | pull up", ""
)
words("Show", "state the", "", -0.3)
words("Show", "add | include | append", "also", -0.2)
words(
    "Show",
    "keep | filter | filter for | filter to | limit to | restrict to | narrow to | leave",
    "only",
    -0.2,
)
words("Show", "exclude | remove | drop | omit | leave out | hide | filter out | do not show", "without", -0.2)


def _cued(act: Act, cue: str) -> Act:
    return replace(act, cues=act.cues | {cue}) if cue else act


def _without_gap(_: Vocabulary, clause: Traits) -> Verdict:
    return None if "gap" in clause.filled else (0.0, WHOLE)


def _imperative(_: Vocabulary, predicate: Traits) -> Verdict:
    return (0.0, WHOLE) if predicate.form == "base" and "gap" not in predicate.filled else None


def _subjectless(_: Vocabulary, predicate: Traits) -> Verdict:
    return None if "gap" in predicate.filled else (0.0, FRAGMENT)


rule("S -> Question", WHOLE)(lambda wanted: Act("ask", wanted))
rule("S -> Inverted", _without_gap)(lambda event: Act("check", event))
rule("S -> 'is_it_true_that'|'is_it_the_case_that' Clauses", _without_gap)(lambda event: Act("check", event))
rule("S -> Clauses", _without_gap, -0.2)(lambda event: Act("tell", event))
rule("S -> VP", _imperative, -0.4)(lambda event: Act("command", event))
rule("S -> 'why'|'how_come'|'why_is_that'|'why_not'|'explain'|'how_do_you_know'", WHOLE)(lambda: Act("why"))


words("Why", "how did you get that | how did you work that out | how did you calculate that | how so", "")
words("Why", "explain that | explain your answer | how do you know that | show your work", "")
words("Why", "show the working | show me the working | show your working | show the steps", "")
words("Why", "show me the steps | show me how | what are the steps | how did you get this", "")
rule("S -> Why", WHOLE, 0.5)(lambda _: Act("why"))
rule("Utterance -> 'and_now'|'what_about_now'|'how_about_now'")(
    lambda: Act("fragment", Thing("thing", "it", "pronoun"), cues=frozenset({"about", "now"}))
)


@rule("S -> Show 'me'|'us'? 'about'? NP", WHOLE)
@rule("S -> Show 'me'|'us'? Question", WHOLE)
def _request(cue: str, wanted: Meaning) -> Act:
    return _cued(Act("ask", wanted), cue)


@rule("S -> Show 'me'|'us'? 'whether'|'if' Clauses", WHOLE)
def _request_check(_: str, event: Meaning) -> Act:
    return Act("check", event)


@rule("S -> 'count' NP", WHOLE, -0.1)
def _count(things: Meaning) -> Act:
    return Act("ask", Thing("", "count", "omitted", determiner="how many", modifiers=(Case("of", things),)))


@rule("S -> NP", FRAGMENT, -0.8)
@rule("S -> Modifier|Sorting|WhAdverb|WhNP", FRAGMENT, -0.7)
@rule("S -> AdjP|RelativeClause", FRAGMENT, -1.0)
@rule("S -> VP", _subjectless, -1.5)
def _fragment(phrase: Meaning) -> Act:
    return Act("fragment", phrase)


rule("S -> 'when'|'where' Clause", _subjectless, -0.5)(_fragment)
rule("Modifier -> 'when'|'while' Name", Traits(marker="during"), -0.8)(lambda name: Case("during", name))
rule("S -> Show 'me'? Modifier", FRAGMENT, -1.0)(lambda cue, phrase: _cued(_fragment(phrase), cue))
rule("S -> P WhNP", FRAGMENT, -0.7)(lambda role, wanted: _fragment(Case(role, wanted)))
same("Front -> Modifier ','?")
same("Front -> Sorting ','")
same("Front -> Participial ','", 0, -1.0)
rule("Front -> Subordinator Clauses ','?", 0)(lambda role, clause: Case(role, clause))
rule("Back -> Subordinator Clauses", 0)(lambda role, clause: Case(role, clause))
same("Back -> ','? Sorting")
same("Back -> ',' Modifier", 0, -0.3)
same("Back -> ',' Participial", 0, -1.0)


@rule("Sentence -> Front Sentence", 1, -0.1)
def _fronted(setting: Meaning, act: Act) -> Act:
    return replace(act, setting=(setting, *act.setting))


@rule("S -> S Back", 0, -0.05)
def _trailing(act: Act, setting: Meaning) -> Act:
    return replace(act, setting=(*act.setting, setting))


def _both_whole(_: Vocabulary, first: Traits, __: Any, second: Traits) -> Verdict:
    return (0.0, WHOLE) if first.form == second.form == "whole" else None


@rule("Sentence -> S And Sentence", _both_whole, -0.7)
def sequence(first: Act, _: str, second: Act) -> Act:
    later = members(second.content) if second.mood == "sequence" and second.content else (second,)
    return Act("sequence", Group("and", (first, *later)))


same("Sentence -> S")
rule("Sentence -> Opener ','? Sentence", 1, -0.05)(lambda cue, act: _cued(act, cue))
same("Utterance -> Sentence", Traits())
rule("Utterance -> Opener ','? Opener?", score=-2.0)(lambda *_: Act("greet"))
rule("Utterance -> 'thanks'|'thank_you'", score=-2.0)(lambda: Act("greet"))
rule("Utterance -> 'i_do_not_know'|'no_idea'")(lambda: Act("greet"))
words("Rejection", "no | nope | neither | none of those | none of these | never mind", "")
rule("Utterance -> Rejection", score=-0.3)(lambda _: Act("greet", cues=frozenset({"rejection"})))

# Recovery: a phrase that fits nowhere is kept as part of the setting, for the reasoner to place.
rule("S -> S NP|Post|VP", 0, -3.0, recovery=True)(_trailing)
rule("Sentence -> NP ','? S", 1, -3.0, recovery=True)(_fronted)
rule("Sentence -> S ','? S", lambda v, a, b: _both_whole(v, a, None, b), -2.5, recovery=True)(
    lambda first, second: sequence(first, "and", second)
)
