"""Reads a line for a domain that acts."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from rejoinder.meanings import Act
from rejoinder.plugin import Analysis, Reading
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.lattice import MAX_WORDS, Lattice
from rejoinder_plugins.english.requests.commands import commands
from rejoinder_plugins.english.requests.enquiries import enquiries
from rejoinder_plugins.english.requests.frames import NO, REMARK, RequestVocabulary
from rejoinder_plugins.english.requests.heads import heads_of
from rejoinder_plugins.english.requests.line import Line
from rejoinder_plugins.english.requests.responses import continuations, loose_response, plain_response
from rejoinder_plugins.english.requests.wording import keys_of
from rejoinder_plugins.english.tokens import tokenize

LONGEST_QUESTION = 30
_NOT_COMMANDS = ("ask", "check", "fragment", "greet", "why")


def read_request(lattice: Lattice, vocabulary: RequestVocabulary, trees: Callable[[], Analysis]) -> Analysis:
    """`trees` gives the grammar's own readings, of which only those that cannot act are kept."""
    line = Line(lattice, vocabulary)
    if not line.clauses:
        return Analysis(())
    unknown = [
        t.text for i, t in enumerate(line.tokens) if t.text in lattice.unknown and line.is_plain_word(i)
    ]
    if response := plain_response(line):
        return Analysis([response])
    found = _requests(line)
    if not any(map(_is_clean, found)):
        response = loose_response(line)
        # "No, at 25:00" is better answered by naming what is wrong with it.
        if response and not (response.act.mood == NO and found and line.values):
            return Analysis([response])
    elif not _may_be_a_question(line):
        return Analysis(_ranked(found))
    found = found or _remarks(line, bool(unknown))
    # Of a table, "keep the open ones" asks for rows, but "keep the light on" is no question.
    is_an_order = line.key(line.clauses[0].head) in ("keep", "leave") and "only" not in line.keys
    if len(line.sentences) > 1 or line.size > LONGEST_QUESTION or is_an_order:
        return Analysis(_ranked(found), unknown)
    parsed = trees()
    found += (tree for tree in parsed.readings if tree.act.mood in _NOT_COMMANDS)
    if (
        line.values
        or line.nouns
        or _may_be_a_question(line)
        or not all(map(line.is_listed, range(line.size)))
    ):
        found += enquiries(line)
    return Analysis(_ranked(found), unknown, parsed.edges_built)


def _requests(line: Line) -> list[Reading]:
    """Bare values go on from an earlier command, though they could ask for a verb by its noun."""
    whole, is_bare = commands(line), all(clause.mood == "phrase" for clause in line.clauses)
    has_a_rival = _asks_to_see(line) or any(map(_is_clean, whole))
    going_on = continuations(line, has_a_rival and not is_bare)
    return going_on if is_bare and any(map(_is_clean, going_on)) else [*whole, *going_on]


def _asks_to_see(line: Line) -> bool:
    """ "Show my tasks" is a question, unless the domain has a verb for it."""
    return line.is_in(line.clauses[0].head, "show") and bool(line.nouns) and not _asks_for_a_verb(line)


def _may_be_a_question(line: Line) -> bool:
    return _asks_to_see(line) or any(clause.mood == "question" for clause in line.clauses)


def _remarks(line: Line, has_unknown_words: bool) -> list[Reading]:
    if line.covered(keys_of(phrase)[0] for form in line.forms for phrase in form.phrases) - line.nouns:
        return [Reading(Act(REMARK))]
    is_on_topic = bool(line.values or line.names) and not has_unknown_words
    return [Reading(Act(REMARK), -1.0)] if is_on_topic and line.clauses[0].mood != "question" else []


def _ranked(readings: Sequence[Reading]) -> list[Reading]:
    return sorted(readings, key=lambda reading: -reading.score)


def _is_clean(reading: Reading) -> bool:
    return not any(word.weighty for word in reading.skipped)


def joined(line: str, sentences: Sequence[str], vocabularies: Sequence[Vocabulary]) -> list[str] | None:
    """A request is read with the sentences around it, but for questions. None if there is no request."""
    if len(sentences) < 2 or len(tokenize(line)) > MAX_WORDS:
        return None
    for vocabulary in vocabularies:
        if isinstance(vocabulary, RequestVocabulary):
            lines = [Line(Lattice(sentence, vocabulary, None), vocabulary) for sentence in sentences]
            if len(vocabularies) == 1 or any(map(_asks_for_a_verb, lines)):
                groups: list[list[str]] = []
                for index, sentence in enumerate(sentences):
                    if not index or _stands_alone(lines[index]) or _stands_alone(lines[index - 1]):
                        groups.append([])
                    groups[-1].append(sentence)
                return ["\n".join(group) for group in groups]
    return None


def _asks_for_a_verb(line: Line) -> bool:
    return any(
        head for clause in line.clauses for form in line.forms for head in heads_of(line, form, clause)
    )


def _stands_alone(line: Line) -> bool:
    """Whether it is a question that the domain may be able to answer."""
    if len(line.clauses) != 1 or line.key(0) == "but" or line.of_class("appeal", "proposal", "condition"):
        return False
    clause = line.clauses[0]
    is_a_question = clause.mood == "question" or (
        line.is_in(clause.head, "show") and not _asks_for_a_verb(line)
    )
    can_answer = any(s.is_asked_about for s in line.sorts.values()) or any(f.is_question for f in line.forms)
    return is_a_question and can_answer
