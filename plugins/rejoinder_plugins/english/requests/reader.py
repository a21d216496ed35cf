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
    found = commands(line)
    is_bare = all(clause.mood == "phrase" for clause in line.clauses)
    going_on = continuations(line, beside_a_command=any(map(_is_clean, found)) and not is_bare)
    found = going_on if is_bare and any(map(_is_clean, going_on)) else [*found, *going_on]
    if any(map(_is_clean, found)):
        if all(clause.mood != "question" for clause in line.clauses):
            return Analysis(sorted(found, key=lambda reading: -reading.score))
    elif (response := loose_response(line)) and (response.act.mood != NO or not (found and line.values)):
        return Analysis([response])
    if not found and line.covered(keys_of(p)[0] for form in line.forms for p in form.phrases) - line.nouns:
        found.append(Reading(Act(REMARK)))
    elif not found and not unknown and line.clauses[0].mood != "question" and (line.values or line.names):
        found.append(Reading(Act(REMARK), -1.0))
    parsed = Analysis(())
    if len(line.sentences) == 1 and line.size <= LONGEST_QUESTION:
        parsed = trees()
        found += (tree for tree in parsed.readings if tree.act.mood in _NOT_COMMANDS)
        found += (
            enquiries(line)
            if not all(map(line.is_listed, range(line.size)))
            or line.values
            or line.nouns
            or line.clauses[0].mood == "question"
            else ()
        )
    return Analysis(sorted(found, key=lambda reading: -reading.score), unknown, parsed.edges_built)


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
