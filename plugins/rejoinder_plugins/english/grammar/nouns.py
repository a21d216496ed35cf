"""Noun phrases. A Core is a noun with what precedes it, a Base adds the determiner, and a Single adds what
follows. Only a Single takes modifiers, so in "A and B of C" they are B's, and the reasoner may share them.
"""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Case, Event, Group, Meaning, Quality, Quantity, Thing
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.notation import Traits, Verdict, rule, same, words

HIGH_ATTACHMENT = -0.15
HEAD_COSTS = {"name": -0.8, "number": -1.2, "pronoun": -0.1}


def pronoun(concept: str, word: str, plural: bool = False) -> Thing:
    return Thing(concept, word, "pronoun", plural=plural)


def _add_pronouns(concept: str, plural: bool, personal: str, possessive: str) -> None:
    for word in personal.split():
        words("Pronoun", word, pronoun(concept, word, plural), form="pronoun")
    for word in possessive.split():
        words("Owner", word, pronoun(concept, word, plural), form="pronoun")


_add_pronouns("speaker", False, "i me", "my")
_add_pronouns("speaker", True, "we us", "our")
_add_pronouns("hearer", False, "you", "your")
_add_pronouns("male", False, "he him", "his")
_add_pronouns("female", False, "she her", "her")
_add_pronouns("thing", False, "it this that", "its")
_add_pronouns("thing", True, "they them these those", "their")
words("Pronoun", "he or she | he / she", pronoun("thing", "he or she"), form="pronoun")
words("Owner", "his or her | his / her", pronoun("thing", "his or her"), form="pronoun")
for _concept, _determiner, _phrases in (
    ("person", "some", "someone | somebody | anyone | anybody"),
    ("person", "all", "everyone | everybody"),
    ("person", "no", "nobody | no one"),
    ("thing", "some", "something | anything"),
    ("thing", "all", "everything"),
    ("thing", "no", "nothing | none"),
):
    for _word in _phrases.split(" | "):
        words("Pronoun", _word, Thing(_concept, _word, "omitted", determiner=_determiner), form="omitted")
words("N", "one", Thing(word="one", form="omitted"), -0.1, form="omitted")
words("N", "ones", Thing(word="ones", form="omitted", plural=True), form="omitted")
words(
    "N",
    "others | rest",
    Thing("", "others", "omitted", plural=True, modifiers=(Quality("other"),)),
    form="omitted",
)

words("Det", "the")
words("Det", "a | an", "a")
words("Det", "this | that | these | those | such | the above | said | the same", "this")
words("Det", "no")
words("Quantifier", "each | every | each and every", "each")
words("Quantifier", "all | both | either")
words("Quantifier", "some | any", "some")
words("Adj", "other", Quality("other", "other"), form="quality")
words("Adj", "remaining", Quality("other", "remaining"), form="quality")
words("Adj", "same", Quality("same", "same"), form="quality")
words(
    "Naming", "named | called | titled | entitled | known as | labeled | labelled | named as | described as"
)

words("And", "and | , and | & | as well as | , as well as | and also | plus", "and")
words("And", "along with | , along with | together with", "and", -0.2)
words("And", "vs | vs . | versus", "and", -0.2)
words("Or", "or | , or | and / or", "or")
words("Or", "nor")
same("Conj -> And|Or")


def coordinated(left: Meaning, connective: str | None, right: Meaning) -> Group:
    """Join two meanings. A comma, given as None, takes its connective from the rest of the list."""
    if isinstance(right, Group) and connective in (None, right.connective):
        return Group(right.connective, (left, *right.members))
    return Group(connective or "and", (left, right))


def as_thing(meaning: Meaning) -> Thing:
    return meaning if isinstance(meaning, Thing) else Thing(form="omitted", count=meaning)


def _participle(_: Vocabulary, verb: Traits) -> Verdict:
    return (0.0, Traits("quality", marker="quality")) if verb.form in ("ed", "participle", "ing") else None


def _adjective(_: Vocabulary, adjective: Traits) -> Verdict:
    return 0.0, Traits("quality", adjective.kinds, "quality")


def _compounding(_: Vocabulary, noun: Traits) -> Verdict:
    return None if noun.form == "omitted" else (0.0, Traits(noun.form, noun.kinds, "compound"))


def _premodified(vocabulary: Vocabulary, before: Traits, core: Traits) -> Verdict:
    if before.form == "noun" and core.form == "name":
        return None
    verdict = vocabulary.attach(core.kinds, before.marker, before.kinds)
    return verdict and (verdict[0], Traits(core.form, verdict[1]))


def _labelled(vocabulary: Vocabulary, noun: Traits, label: Traits) -> Verdict:
    verdict = vocabulary.attach(noun.kinds, "named", label.kinds)
    return None if verdict is None or noun.form != "noun" else (verdict[0], Traits("noun", verdict[1]))


def _owned(vocabulary: Vocabulary, owner: Traits, core: Traits) -> Verdict:
    verdict = vocabulary.attach(core.kinds, "owner", owner.kinds)
    return verdict and (verdict[0], Traits(core.form, verdict[1]))


def postmodified(vocabulary: Vocabulary, head: Traits, after: Traits) -> Verdict:
    verdict = vocabulary.attach(head.kinds, after.marker, after.kinds)
    if verdict is None:
        return None
    score = verdict[0] + HEAD_COSTS.get(head.form, 0.0) + (HIGH_ATTACHMENT if head.marker else 0.0)
    return score, Traits(head.form, verdict[1], "modified")


def _further_modified(vocabulary: Vocabulary, head: Traits, after: Traits) -> Verdict:
    return postmodified(vocabulary, head, after) if head.marker else None


def _conjoined(vocabulary: Vocabulary, left: Traits, _: Traits | None, right: Traits) -> Verdict:
    verdict = vocabulary.attach(left.kinds, "and", right.kinds)
    unlike = (left.form in ("name", "number")) != (right.form in ("name", "number"))
    return verdict and (verdict[0] - unlike, Traits(left.form, left.kinds, "modified"))


def _not_nouns(_: Vocabulary, left: Traits, __: Traits | None, right: Traits) -> Verdict:
    return (0.0, left) if left.form == right.form != "noun" else None


same("Core -> N|Name")
same("Pre -> Adj|AdjMore|AdjMost|Ordinal", _adjective, -0.1)
rule("Pre -> N|Name", _compounding, -0.4)(lambda noun: Case("compound", noun))
rule("Pre -> Pre Conj Pre", _not_nouns, -0.3)(coordinated)
rule("Pre -> Adj ',' Pre", 1, -0.2)(lambda left, right: coordinated(left, None, right))
rule("Pre -> 'non' Pre", 0)(lambda pre: pre if isinstance(pre, Group) else replace(pre, negated=True))


@rule("Pre -> V", _participle, -0.8)
def _participial(verb: Event) -> Event:
    if verb.word.lower().endswith("ing"):
        return replace(verb, progressive=True, cases=(Case("subject", GAP),))
    return replace(verb, passive=True, cases=(Case("object", GAP),))


@rule("Core -> Pre Core", _premodified)
def _premodify(before: Meaning, core: Thing) -> Thing:
    return replace(core, modifiers=(before, *core.modifiers))


same("Label -> Name|Amount|Date")
rule("Label -> Name Name", 1, -0.5)(lambda first, last: _premodify(Case("compound", first), last))
rule("Label -> Name|Amount|Date Conj Label", 0, -0.2)(coordinated)
rule("Label -> Name|Amount|Date ',' Label", 0, -0.5)(lambda left, right: coordinated(left, None, right))
rule("Core -> N Label", _labelled, -0.4)(lambda noun, label: noun.modified(Case("named", label)))
rule("Core -> 'letter'|'word'|'substring'|'string'|'character'|'phrase'|'text' AnyWord|Name", Traits("name"))(
    lambda text: Thing(text.word, text.word, "quoted", modifiers=(Quality("part"),))
)

same("Base -> Core|Pronoun")
same("Base -> Amount|Date|Range", Traits("number"), -0.1)
rule("Base -> 'the' Amount|Date", Traits("number"), -0.6)(lambda number: number)
rule("Base -> Det|Quantifier Core", 1)(lambda determiner, core: replace(core, determiner=determiner))
rule("Base -> Quantifier", Traits("omitted"), -1.0)(lambda word: Thing("", word, "omitted", determiner=word))
rule("Owner -> Base ''s'", 0)(as_thing)
rule("Base -> Owner Core", _owned)(lambda owner, core: _premodify(Case("owner", owner), core))


def _is_determined(_: Vocabulary, __: Traits, base: Traits) -> Verdict:
    return None if base.form == "number" else (0.0, base)


@rule("Base -> Quantifier 'of'? Base", _is_determined, -0.1)
def _partitive(quantifier: str, base: Meaning) -> Thing:
    thing = as_thing(base)
    if thing.determiner in ("", "the") and thing.form != "pronoun":
        return replace(thing, determiner=quantifier)
    return thing.modified(Quality(quantifier, quantifier))


@rule("Base -> Det? Count Core", lambda _, __, ___, core: (0.0, Traits("counted", core.kinds)), -0.1)
def _counted(determiner: str | None, count: Meaning, core: Thing) -> Thing:
    return replace(core, determiner=determiner or "", count=count)


@rule("Base -> Det Amount", Traits("omitted"), -0.8)
def _those_two(determiner: str, count: Quantity) -> Thing:
    return Thing(form="omitted", determiner=determiner, plural=count.number != 1, count=count)


@rule(
    "Base -> Det? AdjMost|Ordinal Number Core?", lambda _, *parts: (0.0, parts[-1] or Traits("omitted")), -0.1
)
def _top(determiner: str | None, rank: Quality, count: Quantity, core: Thing | None) -> Thing:
    return _premodify(rank, replace(core or Thing(form="omitted"), determiner=determiner or "", count=count))


rule("Base -> Owner Number Core", 2, -0.1)(
    lambda owner, count, core: _premodify(Case("owner", owner), _counted("the", count, core))
)
rule("Base -> Owner AdjMost|Ordinal Number Core", 3, -0.1)(
    lambda owner, rank, count, core: _premodify(Case("owner", owner), _top("the", rank, count, core))
)
rule("Base -> Det Number AdjMost", Traits("omitted"), -0.3)(
    lambda the, count, rank: _top(the, rank, count, None)
)


@rule("Base -> Det? AdjMost|Ordinal", Traits("omitted"), -0.7)
@rule("Base -> Det Adj|AdjMore", Traits("omitted"), -1.5)
def _headless(determiner: str | None, quality: Quality) -> Thing:
    return Thing(form="omitted", determiner=determiner or "", modifiers=(quality,))


same("Single -> Base")


@rule("Single -> Single Post", postmodified)
@rule("Single -> Single 'and'|'but' Post", _further_modified, -0.4)
def _postmodify(head: Meaning, after: Meaning) -> Thing:
    return as_thing(head).modified(after)


same("NP -> Single")
rule("NP -> Single Conj NP", _conjoined, -0.2)(coordinated)
rule("NP -> Single ',' NP", lambda v, left, right: _conjoined(v, left, None, right), -0.25)(
    lambda left, right: coordinated(left, None, right)
)
rule("NP -> 'both' Single 'and' NP", 0)(lambda left, right: Group("both", (left, right)))
rule("NP -> 'not_only' Single 'but'|'but_also' NP", 0)(lambda left, right: Group("both", (left, right)))
rule("NP -> 'either' Single 'or' NP", 0)(lambda left, right: coordinated(left, "or", right))
rule("NP -> 'neither' Single 'nor'|'or' NP", 0)(lambda left, right: coordinated(left, "nor", right))
