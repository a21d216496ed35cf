"""Wh-questions. Each means a description of what is wanted, with the rest as its relative clause."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from rejoinder.meanings import GAP, Case, Comparison, Event, Meaning, Quality, Thing
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.clauses import gap_score, with_gap
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, same, words
from rejoinder_plugins.english.grammar.nouns import coordinated, postmodified
from rejoinder_plugins.english.grammar.verbs import FINITE, fill, subject_score, with_subject

ASKED = Traits("question")


def question_word(concept: str, word: str) -> Thing:
    return Thing(concept, word, "question")


words("WhDet", "which | what", "which")
words("WhDet", "how many | how much")
words("WhDet", "at least how many | a total of how many", "how many")
words("WhPronoun", "what", question_word("thing", "what"), form="question")
words("WhPronoun", "which", question_word("thing", "which"), form="question")
words("WhPronoun", "who | whom", question_word("person", "who"), form="question")
for _word in ("how many", "how much"):
    words("WhPronoun", _word, Thing("", _word, "omitted", determiner=_word, plural=True), form="question")
for _concept, _word in (("place", "where"), ("time", "when"), ("reason", "why"), ("manner", "how")):
    words("WhAdverb", _word, question_word(_concept, _word))

same("WhNP -> WhPronoun")
rule("WhNP -> WhDet Core", 1)(lambda determiner, core: replace(core, determiner=determiner))
rule("WhNP -> WhDet 'such' Core", 1)(
    lambda determiner, core: replace(core, determiner=determiner).modified(Quality("said", "such"))
)
rule("WhNP -> WhDet Number Core", 2)(lambda which, count, core: replace(core, determiner=which, count=count))
rule("WhNP -> 'which' Number", Traits("omitted"), -0.2)(
    lambda count: Thing(
        form="omitted",
        determiner="which",
        plural=count.number != 1,
        count=None if count.number == 1 else count,
    )
)
rule("WhNP -> 'how_much' AdjMore", ASKED, -0.1)(
    lambda more: Thing("", "how much", "omitted", determiner="how much", modifiers=(more,))
)
rule("WhNP -> 'whose' Core", 0)(lambda core: core.modified(Case("owner", question_word("person", "whose"))))


def _wh_modified(vocabulary: Vocabulary, head: Traits, after: Traits) -> Verdict:
    if head.form != "question":
        return postmodified(vocabulary, head, after)
    return (0.0 if after.marker in ("of", "among") else -1.0), Traits("question", after.kinds)


rule("WhNP -> WhNP Post", _wh_modified, -0.05)(lambda head, after: head.modified(after))
rule("WhNP -> WhNP And NP", 0, -0.8)(lambda head, _, more: head.modified(Case("and", more)))


@rule(
    "WhNP -> Single 'and' WhNP",
    lambda _, known, wanted: (0.0, wanted) if known.form in ("name", "number") else None,
    -0.3,
)
def _besides(known: Meaning, wanted: Thing) -> Thing:
    """As in "Oslo and which other city"."""
    return wanted.modified(Comparison("!=", known))


def _asks_subject(_: Vocabulary, wanted: Traits, predicate: Traits) -> Verdict:
    if predicate.form not in FINITE:
        return None
    return subject_score(predicate, wanted) - 1.5 * ("gap" in predicate.filled), ASKED


def _asks_object(_: Vocabulary, wanted: Traits, clause: Traits) -> Verdict:
    return gap_score(clause) + (0.0 if "gap" in clause.filled else fill(clause, "object", wanted)[0]), ASKED


def _asks_adjunct(_: Vocabulary, *parts: Traits) -> Verdict:
    return -0.3 * ("gap" in parts[-1].filled), ASKED


@rule("Question -> WhNP VP|Exists", _asks_subject)
def _about_subject(wanted: Thing, predicate: Any) -> Thing:
    return wanted.modified(with_subject(predicate, GAP))


@rule("Question -> WhNP Inverted", _asks_object, -0.05)
@rule("Question -> WhNP Clause", _asks_object, -0.8)
def _about_object(wanted: Thing, clause: Any) -> Thing:
    return wanted.modified(with_gap(clause))


@rule("Question -> P WhNP Inverted|Clause", _asks_adjunct)
def _about_case(role: str, wanted: Thing, clause: Any) -> Thing:
    return wanted.modified(with_gap(clause, role))


@rule("Question -> WhAdverb Inverted", _asks_adjunct)
@rule("Question -> WhAdverb Clause", _asks_adjunct, -0.6)
@rule("Question -> WhAdverb Being", ASKED)
def _about_circumstance(wanted: Thing, clause: Any) -> Thing:
    return wanted.modified(with_gap(clause, wanted.concept))


@rule("Being -> Be NP", ASKED, -0.1)
def _being(tense: str, subject: Meaning) -> Event:
    return Event("be", "be", (Case("subject", subject),), tense=tense)


rule("Being -> NP Be", ASKED, -0.6)(lambda subject, tense: _being(tense, subject))
rule("Question -> P WhNP Being", ASKED)(_about_case)
rule("Question -> 'how_much' AdjMore Being", ASKED)(
    lambda more, being: Thing("", "how much", "omitted", determiner="how much", modifiers=(more, being))
)


@rule("WhAdverb -> 'how' Adj|Adv")
def _degree(quality: Quality) -> Thing:
    return question_word("degree", f"how {quality.word}").modified(quality)


@rule("Question -> NP VP WhNP", lambda _, __, vp, ___: (0.0, ASKED) if vp.form in FINITE else None, -1.0)
def _in_place(subject: Meaning, predicate: Any, wanted: Thing) -> Thing:
    return wanted.modified(with_gap(with_subject(predicate, subject)))


def _offers_names(_: Vocabulary, __: Traits, first: Traits, second: Traits) -> Verdict:
    return (0.0, ASKED) if first.form == second.form in ("name", "number") else None


@rule("Question -> Question ','|':'|'-' Single 'or' NP", _offers_names, 0.3)
@rule("Question -> Question Single 'or' NP", _offers_names, -0.3)
def _choosing(wanted: Thing, first: Meaning, others: Meaning) -> Thing:
    """As in "which is taller, A or B?"."""
    return replace(wanted, modifiers=(Case("of", coordinated(first, "or", others)), *wanted.modifiers))


same("Single -> Question", Traits("question", marker="modified"), -1.0)
