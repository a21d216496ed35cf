"""Sets a statement about a stuff in general against what is known of that stuff."""

from __future__ import annotations

import math

from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.model import classify
from rejoinder_plugins.network.things.phrases import Measure, Noun, nouns_in, traits_in
from rejoinder_plugins.network.things.reading import values
from rejoinder_plugins.network.things.reading.reader import Reader
from rejoinder_plugins.network.things.wording import Objection

NEAR_ENOUGH = 0.05


def _stuff_in_general(reader: Reader) -> Noun | None:
    """The subject of a line that is one clause about "iron", and not about "the iron" or "5 g of iron"."""
    if reader.in_company or len(reader.clauses) != 1 or not reader.nouns:
        return None
    noun = reader.nouns[0]
    is_bare = not (noun.determiner or noun.concepts or noun.traits or any(m.quantity for m in noun.measures))
    return (
        noun
        if noun.identity and is_bare and not any(n.identity and n.link != "than" for n in reader.nouns[1:])
        else None
    )


def check_kind(reader: Reader) -> None:
    """Object to "iron is a gas", unless the iron on the bench has been made one."""
    subject, clause = _stuff_in_general(reader), reader.clauses[0]
    if subject is None or subject.identity is None or clause.action != "be":
        return
    if not all(_is_the_usual_condition(reader, measure) for measure in reader.measures):
        return
    scene, words = reader.scene.copy(), reader.words
    said = [c for noun in nouns_in(clause.after) if noun.link in ("complement", "!=") for c in noun.concepts]
    said += [quality.concept for quality in traits_in(clause.after) if not quality.degree]
    if any(noun.link not in ("complement", "!=") or noun.words for noun in nouns_in(clause.after)):
        return
    is_denied = clause.negated or any(phrase.link == "!=" for phrase in clause.after)
    on_the_bench = [n for n, item in scene.items.items() if item.identity == subject.identity]
    usual, judge = scene.new("material", identity=subject.identity), Judge(scene, words)
    for concept in (concept for concept in said if concept in scene.network.concepts):
        if all(judge.is_a(number, concept)[0] is is_denied for number in (usual, *on_the_bench)):
            rivals = sorted(scene.network.concepts.rivals(concept).intersection(judge.kinds(usual)))
            states = [c for members in scene.network.concepts["material"].disjoint for c in members]
            kind = concept if is_denied else next((rival for rival in rivals if rival in states), "")
            key = "because_usual" if kind in states else "is" if kind else "is_not"
            reason = words.sentence(key, thing=words.thing(scene, usual), kind=words.kind(kind or concept))
            raise Objection(words.say("cannot_be", reason=reason))


def check_identity(reader: Reader) -> None:
    """Object to "water is NaCl"."""
    stuffs = [
        n.identity for n in reader.nouns if n.identity and not (n.determiner or n.concepts or n.measures)
    ]
    if reader.in_company or [clause.action for clause in reader.clauses] != ["be"] or len(stuffs) != 2:
        return
    if len(reader.row) == 3 and reader.row[2].link == "complement" and not reader.clauses[0].negated:
        one, other = stuffs
        if one.code and other.code and one.code != other.code:
            words = reader.words
            reason = words.sentence("is_not", thing=words.name(one.label), kind=words.name(other.label))
            raise Objection(words.say("cannot_be", reason=reason))


def _is_the_usual_condition(reader: Reader, measure: Measure) -> bool:
    network = reader.scene.network
    if measure.quantity is None or not measure.unit:
        return False
    attribute = network.attribute(values.attribute_of(reader.scene, measure))
    value = network.units.to_base(measure.quantity.number, measure.unit)
    return bool(attribute.condition and attribute.basis) and not _differ(attribute.basis or 0.0, value)


def differing_values(reader: Reader) -> list[str]:
    """Notes for each value that the tables dispute. The user's stands, as a problem may have its own."""
    subject = _stuff_in_general(reader)
    if subject is None or subject.item is None or subject.identity is None:
        return []
    scene, words, notes = reader.scene.copy(), reader.words, []
    usual = scene.new("material", identity=subject.identity)
    for given in (given for given in scene[subject.item].givens if given not in reader.givens_before):
        name = given.attribute.rstrip("<>")
        is_a_bound = name != given.attribute
        known = Judge(scene, words).value(usual, name) if is_a_bound else classify.stated(scene, usual, name)
        if known is None or given.value is None:
            continue
        if isinstance(known, float) and isinstance(given.value, float) and is_a_bound:
            differs = (known > given.value) != given.attribute.endswith(">")
        else:
            differs = _differ(known, given.value)
        if differs:
            notes.append(words.say("differs", fact=Judge(scene, words).stating(usual, name, known)))
    return notes


def _differ(known: float | str, given: float | str) -> bool:
    if isinstance(known, str) or isinstance(given, str):
        return str(given) not in str(known) and str(known) not in str(given)
    return not math.isclose(known, given, rel_tol=NEAR_ENOUGH)
