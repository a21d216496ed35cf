"""Decides whether a sentence is a statement at all. An open vocabulary reads nearly any as one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rejoinder.meanings import Act, Event, Quality, Quantity, Thing, members, walk
from rejoinder.plugin import Reading
from rejoinder.turn import Turn
from rejoinder.words import fold
from rejoinder_plugins.english.grammar import CLOSED_WORDS
from rejoinder_plugins.english.inflection import ADJECTIVES, VERBS, plural, verb_forms
from rejoinder_plugins.network.links.schema import Schema
from rejoinder_plugins.word_counts import count_of

MARGIN = 0.25
"""Among other domains, a statement must lead by this much. Alone, it may trail by as much."""
WISHES = frozenset({"want", "need", "wish", "wonder", "wanna", "look", "search", "seek"})
SUMMARIES = frozenset({"average", "total", "mean", "median", "sum", "plot", "chart", "graph", "group"})
ARRANGED = frozenset({"compared", "sorted", "split", "grouped", "ranked", "plotted", "filtered"})
REQUESTING_MODALS = frozenset({"would", "should", "must"})
LEAST_COUNT_OF_A_WORD = 50


def is_statement(act: Act) -> bool:
    return act.mood in ("tell", "sequence") and "question" not in act.cues


def without_false_statements(readings: Sequence[Reading], turn: Turn, schema: Schema) -> list[Reading]:
    rivals = [
        r for r in readings if r.act.mood in ("ask", "check", "command") and "completed" not in r.act.cues
    ]

    def is_false(reading: Reading) -> bool:
        if any(_prevails(rival, reading, turn, schema) for rival in rivals):
            return True
        clauses = () if "completed" in reading.act.cues else _clauses(reading.act)
        return any(_is_no_clause(clause, turn, schema) for clause in clauses)

    return [reading for reading in readings if not (is_statement(reading.act) and is_false(reading))]


def _clauses(act: Act) -> Iterator[Event]:
    for part in members(act.content) if act.content else ():
        if isinstance(part, Act):
            yield from _clauses(part)
        elif isinstance(part, Event):
            yield part


def _is_no_clause(clause: Event, turn: Turn, schema: Schema) -> bool:
    if any(isinstance(part, Quantity) for part in members(clause.filler("subject") or clause)):
        return True  # "2 plus 2 is 4" is no one's age.
    if turn.sole_domain:
        return _has_a_noun_for_a_verb(clause)
    is_a_request = _is_a_wish(clause) or _opens_with_an_order(clause) or _asks_for_a_layout(clause)
    return is_a_request or _is_a_heading(clause, schema) or _has_a_noun_for_a_verb(clause)


def _opens_with_an_order(clause: Event) -> bool:
    """The subject of "draw axes for ..." or "average pay based on ..." starts with what is to be done."""
    subject = clause.filler("subject")
    if not isinstance(subject, Thing) or subject.determiner or clause.concept in ("be", "have"):
        return False
    first = next((getattr(getattr(m, "filler", m), "word", "") for m in subject.modifiers), "")
    return first in SUMMARIES or (first in VERBS and first not in ADJECTIVES) or clause.word in SUMMARIES


def _asks_for_a_layout(clause: Event) -> bool:
    """As "pay compared to age" does. With an object it tells: "Ann sorted the socks"."""
    is_bare = not getattr(clause.filler("subject"), "determiner", "") and clause.filler("object") is None
    return clause.word in ARRANGED and is_bare and not clause.passive and len(clause.cases) > 1


def _prevails(rival: Reading, statement: Reading, turn: Turn, schema: Schema) -> bool:
    """Whether the same words are better taken as a question or a command."""
    clause = statement.act.content if isinstance(statement.act.content, Event) else Event("")
    new = _new_words(clause)
    if any(word.istitle() and schema.name_kinds(fold(word)) for word in new):
        return False
    for typed, meant in rival.corrections:
        if meant in CLOSED_WORDS and typed in (*new, *dict(statement.corrections)):
            return _is_a_slip(typed, meant, clause, turn) and not schema.name_kinds(fold(typed))
    if rival.corrections:
        return False
    lead = rival.score - statement.score
    if rival.act.mood == "command" and getattr(rival.act.content, "concept", "") not in VERBS:
        return not turn.sole_domain and lead > MARGIN and not any(map(str.istitle, new))
    is_terse = len(new) == len(clause.cases) == 1 and _is_a_verb(clause.word)
    return lead > (MARGIN if turn.sole_domain or is_terse else -MARGIN)


def _is_a_slip(typed: str, meant: str, clause: Event, turn: Turn) -> bool:
    """With a capital it may be a name: "Wen is a doctor", but not "Wen was Mozart born"."""
    if typed.islower():
        return True
    complement = clause.filler("complement")
    introduces = not isinstance(complement, Thing) or complement.determiner == "a"
    asks = meant.startswith(("wh", "how"))
    return asks and (not introduces if clause.concept == "be" else not turn.sole_domain)


def _new_words(clause: Event) -> list[str]:
    """Those of the subject."""
    subject = clause.filler("subject")
    parts = walk(subject) if subject is not None else ()
    return [part.word for part in parts if isinstance(part, Thing | Quality) and not part.known]


def _is_a_wish(clause: Event) -> bool:
    """ "I need a taxi" asks for one."""
    is_personal = getattr(clause.filler("subject"), "concept", "") in ("speaker", "hearer")
    would_like = clause.concept == "like" and any(isinstance(case.filler, Event) for case in clause.cases)
    would_like &= any(
        getattr(case.filler, "concept", "") in ("find", "get", "see", "know") for case in clause.cases
    )
    return is_personal and (clause.concept in WISHES or would_like or clause.modal in REQUESTING_MODALS)


def _is_a_heading(clause: Event, schema: Schema) -> bool:
    """Whether it is a row of bare words, as one types into a search box: "best pizza places"."""
    subject, new = clause.filler("subject"), _new_words(clause)
    if getattr(subject, "form", "") == "name" and clause.number == "plural" and clause.tense == "present":
        return not (clause.known or clause.modal or clause.negated or fold(clause.word) in VERBS)
    if not isinstance(subject, Thing) or subject.form != "noun" or subject.determiner or subject.known:
        return False
    if clause.concept in ("be", "have") or clause.modal or clause.negated or clause.tense != "present":
        return False
    if any(word.istitle() or schema.name_kinds(fold(word)) for word in new):
        return False
    if not any(map(count_of, (clause.word, *new))):
        return True
    if subject.plural or plural(subject.concept) == subject.concept:
        return False
    is_terse = len(clause.cases) == 1 or any(fold(word) in VERBS for word in new)
    return clause.number == "plural" or (bool(subject.modifiers or subject.count) and is_terse)


def _has_a_noun_for_a_verb(clause: Event) -> bool:
    """An invented word can be any part of speech, but "flights" in "book flights to Paris" is no verb."""
    if clause.known or clause.tense != "present" or clause.modal or _is_a_verb(clause.word):
        return False
    return count_of(clause.word) >= LEAST_COUNT_OF_A_WORD


def _is_a_verb(word: str) -> bool:
    """Whether it is a common verb, or the dictionary has its participle."""
    lemmas = [fold(word), *(lemma for lemma, _ in verb_forms(fold(word)))]
    if any(lemma in VERBS or lemma in ("be", "is", "are") for lemma in lemmas):
        return True
    doubled = (lemma + lemma[-1:] for lemma in lemmas if not lemma.endswith("s"))
    stems = (*lemmas, *(lemma.removesuffix("e") for lemma in lemmas), *doubled)
    return any(count_of(stem + ending) for stem in stems for ending in ("ing", "ed"))
