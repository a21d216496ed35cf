"""Names the clauses of a sentence that had no part in its reply."""

from __future__ import annotations

from rejoinder.meanings import Act, members
from rejoinder_plugins.network.things.phrases import Request, Verb, measures_in, nouns_in
from rejoinder_plugins.network.things.reading.atoms import atoms_of
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.reader import Reader

_OPENS_A_CLAUSE = ("until", "if", "when", "while", "because", "unless", "although")
_QUESTION_WORDS = {"reason": "why", "person": "who", "time": "when", "place": "where"}


def of_a_statement(reader: Reader) -> list[str]:
    """Notes for it. The unknown words of a word problem are only its story."""
    words = [c.verb.event.word for c in reader.clauses if c.verb and not c.verb.event.known]
    if reader.in_company:
        if reader.has_values or not words:
            return reader.undone
        words = [reader.turn.said.rstrip(".。")] if all(map(_is_strange, reader.clauses)) else words
    elif not reader.has_values and (reader.undone or _has_a_clause_with_no_verb(reader)):
        words += [" ".join(noun.words) for noun in reader.nouns if noun.words and not noun.concepts]
    return [*reader.undone, *(reader.words.say("passed_over", words=word) for word in words)]


def of_a_calculation(reader: Reader, act: Act) -> list[str]:
    """Notes for a second question beside it, or for a clause that has nothing of ours."""
    if reader.in_company:
        return []
    words = [c.verb.event.word for c in reader.clauses if c.verb and _is_beside_the_point(c)]
    requests = [phrase.wanted for phrase in reader.row[1:] if isinstance(phrase, Request)]
    notes = [reader.words.say("passed_over", words=word) for word in words]
    asked = [_QUESTION_WORDS[wanted] for wanted in requests if wanted in _QUESTION_WORDS]
    asked += [_last_word(step) for step in _steps(act) if step.mood == "check"]
    return notes + [reader.words.say("unanswered", word=word) for word in asked]


def of_a_question(reader: Reader, asking: Clause, act: Act) -> list[str]:
    """Notes for the unknown words of its other clauses, and for a second question."""
    if reader.in_company:
        return []
    others = [clause for clause in reader.clauses if clause is not asking]
    words = [c.verb.event.word for c in others if c.verb and not c.verb.event.known]
    nouns = [noun for clause in others for noun in nouns_in(clause.phrases) if not reader.has_values]
    words += [" ".join(noun.words) for noun in nouns if noun.words and not (noun.concepts or noun.identity)]
    unanswered = later_questions(reader, act)
    notes = [reader.words.say("passed_over", words=word) for word in dict.fromkeys(words)]
    return unanswered or notes


def later_questions(reader: Reader, act: Act) -> list[str]:
    later = [step for step in _steps(act) if step.mood in ("ask", "check")][1:]
    return [reader.words.say("unanswered", word=_last_word(step)) for step in later]


def asks_whether(act: Act) -> bool:
    """Whether one of its several clauses asks yes or no."""
    return any(step.mood == "check" for step in _steps(act))


def _steps(act: Act) -> list[Act]:
    parts = members(act.content) if act.mood == "sequence" and act.content else ()
    return [part for part in parts if isinstance(part, Act)]


def _last_word(act: Act) -> str:
    words = (getattr(atom.meaning, "word", "") for atom in reversed(atoms_of(act)))
    return next(filter(None, words), "whether")


def _is_strange(clause: Clause) -> bool:
    return not clause.action and not any(n.identity or n.concepts for n in nouns_in(clause.phrases))


def _is_beside_the_point(clause: Clause) -> bool:
    """Its verb is unknown, and it has no value, no stuff and no question of its own."""
    own = clause.after if clause.verb and clause.verb.link == "relative" else clause.phrases
    has_ours = measures_in(own) or any(noun.identity or noun.concepts for noun in nouns_in(own))
    return not (clause.action or has_ours) and bool(nouns_in(own))


def _has_a_clause_with_no_verb(reader: Reader) -> bool:
    """In "until it glows", an unknown verb is taken for a noun."""
    subjects = [phrase for clause in reader.clauses for phrase in clause.subjects]
    opens = any(
        noun.link in _OPENS_A_CLAUSE or noun.link == "subject"
        for noun in reader.nouns
        if noun not in subjects
    )
    return opens and any(isinstance(phrase, Verb) for phrase in reader.row)
