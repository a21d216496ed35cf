"""A sentence as a row of unattached phrases, for a domain that attaches them itself by their types.

It is the reading of last resort for long, loose prose, and it drops no word. What stands between two phrases
is a case with a gap in it, whose role is a preposition, a conjunction, or one of `JOINTS`.
"""

from __future__ import annotations

from dataclasses import replace

from rejoinder.meanings import GAP, Act, Case, Event, Group, Meaning, Quality, Thing
from rejoinder.words import Vocabulary
from rejoinder_plugins.english.grammar.notation import PLAIN, Traits, Verdict, rule, same
from rejoinder_plugins.english.grammar.verbs import PARTICIPLES

EACH_PIECE = -0.5
JOINTS = {
    "','|'—'|'–'": "pause", "'('": "open", "')'": "close", "':'": "colon", "'than'": "than",
    "'there'": "exist", "'/'": "per",
    "'so_that'|'such_that'|'where'|'whether'|'provided'|'suppose'|'assume'|'once'": "if",
}  # fmt: skip


def _joint(role: str) -> Case:
    return Case(role, GAP)


def _verb(_: Vocabulary, verb: Traits) -> Verdict:
    return (0.0, PLAIN) if verb.form != "ing" and verb.form not in PARTICIPLES else None


def _plain_request(_: Vocabulary, show: Traits) -> Verdict:
    return None if show.marker else (0.0, PLAIN)


for _pattern, _role in JOINTS.items():
    rule(f"Piece -> {_pattern}", score=0.4)(lambda role=_role: _joint(role))
rule("Piece -> P|Conj|But|Not", score=0.3)(_joint)
rule("Piece -> Operator", score=-0.6)(lambda operator: _joint("to" if operator == "<=" else operator))
rule("Piece -> Subordinator", score=0.4)(lambda _: _joint("if"))
rule("Piece -> Relative", score=0.1)(lambda _: _joint("that"))
rule("Piece -> Naming")(lambda _: _joint("named"))
rule("Piece -> Do|Modal")(lambda _: _joint("auxiliary"))
rule("Piece -> Have", score=-0.1)(lambda _: _joint("auxiliary"))
rule("Piece -> Show", _plain_request, -0.05)(lambda _: _joint("ask"))
rule("Piece -> Be")(lambda tense: Event("be", "be", tense=tense))
rule("Piece -> V", _verb)(lambda verb: verb)
rule("Piece -> V", lambda _, verb: (0.0, PLAIN) if verb.form in PARTICIPLES else None)(
    lambda verb: replace(verb, perfect=True)
)
rule("Piece -> V", lambda _, verb: (0.0, PLAIN) if verb.form == "ing" else None)(
    lambda verb: replace(verb, progressive=True)
)
rule("Piece -> WhDet Core", score=0.2)(lambda determiner, core: replace(core, determiner=determiner))
same("Piece -> Base|WhPronoun|WhAdverb|Adj|AdjMore|AdjMost|Adv", PLAIN)
rule("Piece -> Det", score=-0.5)(lambda determiner: Thing(form="omitted", determiner=determiner))
rule("Piece -> Particle|Opener", score=-1.0)(lambda _: Quality("plain"))
rule("Piece -> Stray")(lambda text: Thing(text, text, "quoted", known=False))
rule("Row -> Piece", score=EACH_PIECE)(lambda piece: (piece,))
rule("Row -> Row Piece", score=EACH_PIECE)(lambda row, piece: (*row, piece))


@rule("Pieces -> Row")
def _pieces(row: tuple[Meaning, ...]) -> Act:
    return Act("pieces", Group("and", row))
