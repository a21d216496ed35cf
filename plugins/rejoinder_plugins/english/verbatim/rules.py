"""Constructions whose every word matters only in a mentioned sentence: degrees, adverbs, linked clauses.

Elsewhere such words are passed over or merged, so these rules join the grammar only for a verbatim reading.
A Degree, a Link and a set Phrase come from the vocabulary.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

from rejoinder.chart import Rule
from rejoinder.meanings import GAP, Act, Case, Comparison, Event, Group, Meaning, Quality, Thing
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar import notation
from rejoinder_plugins.english.grammar.clauses import EXISTS, with_gap
from rejoinder_plugins.english.grammar.modifiers import negated
from rejoinder_plugins.english.grammar.notation import Traits, Verdict
from rejoinder_plugins.english.grammar.verbs import FINITE, each_event, modal, with_subject

VERBATIM_RULES: list[Rule] = []
rule = partial(notation.rule, into=VERBATIM_RULES)
WHOLE, FRAGMENT = Traits("whole"), Traits("fragment")


@rule("Adj -> Degree Adj", 1)
@rule("Adv -> Degree Adv", 1)
@rule("AdjMore -> Degree AdjMore", 1)
def _intensified(degree: str, quality: Quality) -> Quality:
    return replace(quality, cases=(Case("degree", Quality(degree, degree)), *quality.cases))


@rule("Clause -> Pronoun Be Not?", Traits("finite"), -3.0)
def _short_answer(subject: Thing, tense: str, negation: str | None) -> Any:
    return negated(Event("be", "be", (Case("subject", subject),), tense=tense), negation)


rule("Adj -> Adj 'enough'", 0)(lambda quality: _intensified("enough", quality))


def _adding(role: str) -> Any:
    return lambda predicate, filler: each_event(predicate, lambda event: event.with_cases(Case(role, filler)))


_in_manner = _adding("manner")
rule("Complement -> Adv Complement", 1, -0.2)(lambda how, predicate: _in_manner(predicate, how))
rule("VP -> Adv VP", 1, -0.4)(lambda how, predicate: _in_manner(predicate, how))
rule("Predicate -> Predicate Adv", 0, -0.3)(_in_manner)
rule("Predicate -> Adv", Traits("predicate"), -0.3)(lambda where: Event("be", "be", (Case("manner", where),)))
rule("Modifier -> NP 'ago'", Traits(marker="ago"))(lambda span: Case("ago", span))
rule("Modifier -> Link Clauses", Traits(marker="link"))(Case)
rule("Modifier -> ',' Link Clauses", Traits(marker="link"))(Case)
rule("Lead -> Adv")(lambda how: Case("manner", how))
rule("Lead -> Modifier")(lambda modifier: modifier)


@rule("Sentence -> Lead ',' Sentence", 1, -0.1)
@rule("Sentence -> Lead Sentence", 1, -1.0)
def _led(lead: Meaning, act: Act) -> Act:
    return replace(act, setting=(lead, *act.setting))


def _in_form(form: str, needs: str = "") -> Any:
    def judge(_: Vocabulary, head: Traits, phrase: Traits) -> Verdict:
        fits = phrase.form == form and (not needs or needs in head.filled)
        return (0.0, head._replace(filled=head.filled | (phrase.filled & {"gap"}))) if fits else None

    return judge


rule("Verbal -> Verbal Verbal", _in_form("ing"), -0.2)(_adding("activity"))
rule("Verbal -> Verbal Verbal", _in_form("base", "has object"), -0.6)(_adding("action"))
rule("Predicate -> Predicate 'to' VP", _in_form("base"), -0.4)(_adding("purpose"))
rule("Verbal -> Verbal Not 'to' VP", lambda v, head, _, goal: _in_form("base")(v, head, goal), -0.3)(
    lambda event, _, goal: _adding("purpose")(event, negated(goal))
)
rule("Post -> ',' RelativeClause ','?", Traits(marker="clause"), 0.5)(lambda clause: Case("aside", clause))
rule("PP -> P Verbal", _in_form("ing"))(Case)
rule("Verbal -> Verbal 'that' Clauses", 0, -0.1)(_adding("that"))
rule("Verbal -> Verbal Clauses", 0, -0.8)(_adding("that"))
rule("Predicate -> Predicate 'that'? Clauses", 0, -0.6)(_adding("that"))
rule("Verbal -> Verbal 'how_to' VP", _in_form("base"))(_adding("how to"))


def _gerund_subject(_: Vocabulary, activity: Traits, predicate: Traits) -> Verdict:
    return (
        (0.0, predicate._replace(form="finite"))
        if activity.form == "ing" and predicate.form in FINITE
        else None
    )


rule("Clause -> Verbal VP", _gerund_subject, -0.6)(
    lambda activity, predicate: with_subject(predicate, activity)
)
rule("S -> 'what' Det Core", lambda _, article, __: (0.0, WHOLE) if article.marker == "a" else None)(
    lambda _, core: Act("fragment", replace(core, determiner="which"), cues=frozenset({"exclamation"}))
)


def _existing(subject: Meaning, tense: str = "present") -> Event:
    return Event("exist", "there", (Case("subject", subject),), tense=str(tense))


rule("Presence -> 'there' Be Not? NP", EXISTS)(lambda tense, no, thing: negated(_existing(thing, tense), no))
rule("Presence -> 'there' Modal Not? 'be' NP", EXISTS)(lambda word, no, it: modal(word, no, _existing(it)))
rule("Presence -> Presence Adv", EXISTS, -0.1)(_in_manner)
rule("Presence -> Presence PP", EXISTS, -0.1)(lambda event, case: event.with_cases(case))
rule("Clause -> Presence", EXISTS)(lambda event: event)
rule("Inverted -> Be Not? 'there' NP Adv", EXISTS)(
    lambda tense, no, thing, where: _in_manner(negated(_existing(thing, tense), no), where)
)

rule("Base -> Owner Number Core", 2)(
    lambda owner, count, core: replace(core, count=count, modifiers=(Case("owner", owner), *core.modifiers))
)
rule("Base -> Number 'of' Base", Traits("counted"))(
    lambda count, whole: Thing(form="omitted", count=count, modifiers=(Case("of", whole),))
)
rule("Base -> PartOfHour Number", Traits("counted"), 0.5)(
    lambda part, hour: Thing("o'clock", "o'clock", count=hour, modifiers=(Quality(part, part),))
)
rule("PP -> P Base ''s'", lambda _, role, owner: (0.0, role) if owner.form != "pronoun" else None, -0.3)(
    lambda role, owner: Case(role, Thing("home", "'s", modifiers=(Case("owner", owner),)))
)
rule("Pre -> Adj ',' Conj Pre", 2, -0.2)(lambda left, connective, right: Group(connective, (left, right)))
rule("Pre -> Adj But Adj", Traits("quality", marker="quality"), -0.2)(
    lambda left, connective, right: Group(connective, (left, right))
)
rule("Comparison -> 'as' Adv 'as' NP", Traits(marker="comparison"))(
    lambda quality, standard: Comparison("=", standard, quality)
)


@rule("RelativeClause -> 'whose' Core Clause", Traits(marker="clause"), -0.1)
def _owned_object(core: Thing, clause: Any) -> Any:
    owned = core.modified(Case("owner", GAP))
    return each_event(clause, lambda event: event.with_cases(Case("object", owned)))


rule("Question -> WhNP NP Be", Traits("question"), -0.6)(
    lambda wanted, subject, tense: wanted.modified(
        with_gap(Event("be", "be", (Case("subject", subject),), tense=str(tense)), "complement")
    )
)


def _infinitive(traits: Traits) -> Any:
    return lambda _, predicate: (0.0, traits) if predicate.form == "base" else None


@rule("S -> 'let_'s'|'let_us' Not? VP", lambda v, _, predicate: _infinitive(WHOLE)(v, predicate))
def _proposal(negation: str | None, predicate: Any) -> Act:
    we = Case("subject", Thing("speaker", "us", "pronoun", plural=True))
    return Act("command", negated(each_event(predicate, lambda event: event.with_cases(we)), negation))


rule("S -> 'do' Not VP", lambda v, _, predicate: _infinitive(WHOLE)(v, predicate))(
    lambda _, predicate: Act("command", negated(predicate))
)
rule("Post -> 'to' V", _infinitive(Traits(marker="purpose")), -0.6)(lambda event: Case("purpose", event))
rule("S -> 'to' VP", _infinitive(FRAGMENT), -0.3)(lambda event: Act("fragment", Case("purpose", event)))
rule("S -> 'to' 'be'", FRAGMENT)(lambda: Act("fragment", Case("purpose", Event("be", "be"))))
rule("S -> Adv", FRAGMENT, -0.9)(lambda how: Act("fragment", Case("manner", how)))
rule("S -> Phrase", WHOLE, 0.5)(lambda phrase: Act("fragment", Case("phrase", Quality(phrase, phrase))))


def _joined(first: Act, second: Act) -> Act:
    return Act("sequence", Group(",", (first, second)))


def _if_polite(phrase: Traits) -> Verdict:
    """Any other set phrase needs its comma: "no dogs bark" does not begin with "no"."""
    return (0.0, WHOLE) if phrase.marker == "please" else None


def _phrase(words: str) -> Act:
    return Act("fragment", Case("phrase", Quality(words, words)))


rule("Sentence -> Phrase ',' Sentence", WHOLE, 0.2)(lambda phrase, act: _joined(_phrase(phrase), act))
rule("Sentence -> Phrase Sentence", lambda _, phrase, __: _if_polite(phrase))(
    lambda phrase, act: _joined(_phrase(phrase), act)
)
rule("Sentence -> S ',' Phrase", WHOLE)(lambda act, phrase: _joined(act, _phrase(phrase)))
rule("Sentence -> S Phrase", lambda _, __, phrase: _if_polite(phrase))(
    lambda act, phrase: _joined(act, _phrase(phrase))
)


def _thanks_for(_: Vocabulary, phrase: Traits, reason: Traits) -> Verdict:
    return (0.0, WHOLE) if phrase.marker.startswith("thank") and reason.marker == "for" else None


rule("S -> Phrase PP", _thanks_for)(
    lambda phrase, reason: Act("sequence", Group("", (_phrase(phrase), Act("fragment", reason))))
)
rule("Sentence -> S ',' Name", WHOLE, -0.5)(lambda act, name: _joined(act, Act("fragment", name)))
rule("Sentence -> Name ',' Sentence", WHOLE, -1.0)(lambda name, act: _joined(Act("fragment", name), act))
