"""Fits a clause to a frame of its verb, fills omitted cases from memory, and lets the event happen."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.memory import Mention, Trap
from rejoinder.words import Slot
from rejoinder_plugins.network.things.model import trials
from rejoinder_plugins.network.things.model.events import Effects
from rejoinder_plugins.network.things.model.filling import Filling, best_filling, fit
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Happening
from rejoinder_plugins.network.things.phrases import (
    PEOPLE,
    Measure,
    Noun,
    Verb,
    is_blank,
    measures_in,
    nouns_in,
)
from rejoinder_plugins.network.things.reading import naming
from rejoinder_plugins.network.things.reading.atoms import RELATIVE, TIGHT
from rejoinder_plugins.network.things.reading.attribute_events import TAKING_NOTE
from rejoinder_plugins.network.things.reading.clauses import Clause
from rejoinder_plugins.network.things.reading.findings import Findings
from rejoinder_plugins.network.things.wording import Objection

CASE_TRAP = "case"


def filling_of(reader: Findings, clause: Clause) -> Filling:
    assert clause.verb is not None
    scene, references, passive = reader.scene, reader.references, clause.verb.event.passive
    cases = _surface_cases(clause, clause.verb)
    if not passive and not any(marker == "object" for marker, _ in cases):
        cases += [("object", noun) for noun in _fronted(reader, clause)]
    narrated = reader.asks or clause.verb.link == RELATIVE or (passive and _opens_problem(reader))

    def nearest(candidates: Sequence[int], slot: Slot, taken: Sequence[int]) -> int | None:
        free = [
            number for number in references.as_they_are(candidates) if number not in scene.distinct(taken)
        ]
        return references.first(free, lambda n: fit(scene, n, slot) == 1, lambda n: fit(scene, n, slot) > 0)

    def refer(noun: Noun, slot: Slot, taken: Sequence[int]) -> int | None:
        if noun.pronoun and noun.item is None and (retold := _retold(reader, clause)) is not None:
            return retold
        if noun.pronoun and noun.item is None:
            return nearest([*references.salient(), *references.in_sentence], slot, taken)
        handled = slot.role == "whole" or (slot.role == "object" and (noun.link == "object" or passive))
        if noun.item is not None or (handled and not is_blank(noun)):
            return naming.item_of(reader, noun)
        if noun.words and "container" in slot.kinds and not (narrated or reader.turn.sentences_after):
            noun.item = scene.new("container", alias=" ".join(noun.words))
        return noun.item

    def supply(slot: Slot, taken: Sequence[int]) -> int | None:
        only_named = clause.verb is not None and clause.verb.is_noun and reader.in_company and not cases
        if only_named or any(marker in slot.markers and noun.words for marker, noun in cases):
            return None
        recent = references.gap_fillers(slot.role, this_line=narrated)
        usable = [
            n
            for n in recent
            if "container" in slot.kinds or scene.content(n) or not scene.told(n, "container")
        ]
        if clause.verb is not None and clause.verb.is_noun:
            usable = [number for number in usable if not scene.told(number, "produced")]
        return nearest(usable, slot, taken)

    filling = best_filling(scene, scene.network.verbs[clause.action], cases, refer, supply)
    for noun, number, _ in filling.nouns:
        noun.item = number
    return filling


def _retold(reader: Findings, clause: Clause) -> int | None:
    """In "ignite it, and it explodes", both verbs tell of one process, and so of the same thing."""
    scene = reader.scene
    own = [frame.likely for frame in scene.network.verbs[clause.action] if frame.likely]
    for last in [happening for happening in scene.world.happenings[-2:] if happening.verb != "produce"][-1:]:
        frames = scene.network.verbs.get(last.verb, ())
        is_alike = last.verb != clause.action and frames and frames[last.frame].likely in own
        if is_alike and (last.made or last.deferred) and not nouns_in(clause.after):
            return next(iter(scene.distinct(n for role, n in last.cases if role == "object")), None)
    return None


def has_no_actor(reader: Findings, clause: Clause) -> bool:
    """In "the smell gets worse" or "express it as a graph", the verb is not done to any thing."""
    frames = reader.scene.network.verbs[clause.action]
    if clause.action == "convert" and not (reader.has_values or reader.asks or reader.in_company):
        return any(noun.words for noun in nouns_in(clause.after))
    needs_a_thing = all(any(slot.required for slot in frame.frame.slots) for frame in frames)
    is_of_a_measure = bool(clause.subjects) and all(isinstance(p, Measure) for p in clause.subjects)
    is_bare = not (reader.has_values or reader.asks or nouns_in(clause.phrases))
    return needs_a_thing and is_of_a_measure and is_bare and clause.action not in TAKING_NOTE


def verb_of(clause: Clause) -> str:
    return clause.verb.event.word if clause.verb else ""


def _fronted(reader: Findings, clause: Clause) -> list[Noun]:
    """The object in "what mass of water does it give"."""
    start = reader.row.index(clause.subjects[0]) if clause.subjects else 0
    return [
        noun
        for noun in nouns_in(reader.row[max(start - 1, 0) : start])
        if any(m.asked for m in noun.measures)
    ]


def _opens_problem(reader: Findings) -> bool:
    """A line of several sentences with values in them is taken to stand alone."""
    return reader.in_company and reader.has_values


def _surface_cases(clause: Clause, verb: Verb) -> list[tuple[str, Noun]]:
    """Each noun with its marker, as in the active sentence."""
    cases = [("object" if verb.event.passive else "subject", noun) for noun in nouns_in(clause.subjects)]
    marker = "object"
    for phrase in (phrase for phrase in clause.after if phrase.link not in ("named", TIGHT)):
        if phrase.link == "of" and verb.is_noun and phrase is clause.after[0]:
            marker = "object"
        elif phrase.link not in ("and", "pause"):
            marker = "subject" if phrase.link == "by" and verb.event.passive else phrase.link
        cases += [(marker, phrase)] if isinstance(phrase, Noun) else []
    return [(m, n) for m, n in cases if not (n.pronoun in PEOPLE or n.recipe or n.determiner == "no")]


def happen(reader: Findings, clause: Clause, filling: Filling) -> Effects | None:
    assert clause.verb is not None
    scene, words = reader.scene, reader.words
    if filling.misfits and not reader.asks:
        names = {"verb": words.name(clause.action), "thing": words.thing(scene, filling.misfits[0])}
        if len(reader.clauses) == 1 and not reader.in_company:
            raise Objection(words.say("cannot_do", **names), certain=False)
        if not (reader.has_values or clause.negated):
            reader.undone.append(words.say("cannot_do", **names))
    if filling.misfits or clause.negated:
        return None
    if any(slot.role == "object" for slot in filling.empty) and not (reader.asks or clause.verb.is_noun):
        filling.items["object"], filling.markers["object"] = [reader.references.awaited()], "object"
    later = measures_in(p for p in reader.row[reader.row.index(clause.verb) :] if isinstance(p, Measure))
    has_target = any(measure.quantity and measure.unit for measure in later)
    # In "heat it and melt it", the heat goes only as far as the melting.
    following = reader.clauses[reader.clauses.index(clause) + 1 :]
    has_target |= clause.action == "heat" and any(other.action == "melt" for other in following)
    effects = Effects(scene, filling, has_target, _restraint(reader, clause, filling))
    if (retold := _retold(reader, clause)) is not None and filling.items.get("object") == [retold]:
        scene.record(Happening(clause.action, filling.cases))
    else:
        effects.apply()
    reader.events.append(effects)
    return effects


def _restraint(reader: Findings, clause: Clause, filling: Filling) -> str:
    """An instruction acts at once. Narrative waits for its question, and a participle only marks."""
    assert clause.verb is not None
    reports = any(effect.operation == "show" for effect in filling.frame.effects)
    if (reports or _is_trial(reader.scene, filling)) and not reader.asks:
        return ""
    if clause.verb.link == RELATIVE and clause.verb.event.passive and not clause.after:
        return "all"
    if reader.inert is not None or not (
        reader.asks or (reader.in_company and not _is_direct(reader.clauses[0]))
    ):
        return ""
    return "processes" if any(measure.quantity or measure.asked for measure in reader.measures) else "all"


def _is_direct(clause: Clause) -> bool:
    """Whether a clause is an instruction, or tells what the speaker did."""
    if clause.verb is None or clause.verb.is_noun:
        return False
    people = [noun for noun in nouns_in(clause.subjects) if noun.pronoun in PEOPLE]
    return people == clause.subjects and bool(people or not clause.before)


def _is_trial(scene: Scene, filling: Filling) -> bool:
    """A test on an unknown cannot wait, since what follows tells what was seen."""
    numbers = [scene.content(number) or number for group in filling.items.values() for number in group]
    testing = (
        scene.told(n, "probe") or (trials.is_unknown(scene, n) and not scene[n].alias) for n in numbers
    )
    return any(testing) and (len(numbers) > 1 or any(e.operation == "react" for e in filling.frame.likely))


def identify_product(reader: Findings, effects: Effects) -> None:
    """In "dissolve it to make 1 L of solution", that is the solution which the dissolving made."""
    scene = reader.scene
    made = [number for earlier in reader.events[:-1] for number in earlier.made[:1]]
    for product in scene.distinct(effects.filling.items.get("product", ())):
        blends = [n for n in (*made[-1:], product) if scene.told(n, scene.roles.blend)]
        if len(blends) == 2 and not scene.parts(product) and scene.compatible(*blends):
            scene.unify(*blends)


def set_traps(reader: Findings, filling: Filling) -> None:
    """A later noun may fill a case that nothing so far could."""
    verb = filling.frame.frame.concept
    for slot in () if reader.asks else filling.empty:
        if slot.role not in (*filling.items, "product"):
            waiting = (
                slot.role,
                Happening(verb, filling.cases, frame=reader.scene.network.verbs[verb].index(filling.frame)),
            )
            reader.turn.set_trap(
                Trap(
                    reader.words.say("open_case", verb=reader.words.name(verb), role=slot.role),
                    CASE_TRAP,
                    slot.kinds,
                    waiting,
                )
            )


def settle_case(reader: Findings, trap: Trap, mention: Mention) -> bool:
    """A question ends the wait. A noun of another event, or of this one, does not answer it."""
    scene, (role, happening) = reader.scene, trap.payload
    items = {name: [number] for name, number in happening.cases if number in scene}
    if reader.asks or reader.events or mention.referent in scene.connected(n for (n,) in items.values()):
        return reader.asks
    frame = scene.network.verbs[happening.verb][happening.frame]
    Effects(scene, Filling(frame, {**items, role: [mention.referent]})).apply()
    return True
