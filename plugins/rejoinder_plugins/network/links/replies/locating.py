"""Answers "Where is it?" and "Where was it before?"."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from rejoinder.meanings import GAP, Case, Comparison, Event, Meaning, Quality, Thing
from rejoinder.reply import Reply
from rejoinder_plugins.network.links.logic.claims import HELD_BY, Term, is_real, is_variable, link
from rejoinder_plugins.network.links.logic.evaluation import proof_of, solutions
from rejoinder_plugins.network.links.logic.formulas import TRUE, Formula, Some, Unsupported, Whenever
from rejoinder_plugins.network.links.logic.prover import Prover, cited
from rejoinder_plugins.network.links.logic.recording import DAY
from rejoinder_plugins.network.links.logic.whereabouts import Spot, Whereabouts
from rejoinder_plugins.network.links.reading.clauses import Translator
from rejoinder_plugins.network.links.reading.nouns import Position
from rejoinder_plugins.network.links.reading.scene import Scene
from rejoinder_plugins.network.links.reading.shapes import events_of
from rejoinder_plugins.network.links.replies.describing import terms_of
from rejoinder_plugins.network.links.replies.plans import Plan, not_enough, steps
from rejoinder_plugins.network.links.replies.wording import MAX_LISTED, Wording, capitalised, listed

JUST_BEFORE = 0.25


class When(NamedTuple):
    """`relation` is now, ever, before, after or at. It is measured from a place, an event or a named time."""

    relation: str
    place: Term = ""
    event: Formula | None = None
    time: str = ""


def locate(event: Event, setting: Sequence[Meaning], translator: Translator) -> Plan:
    scene, wording = translator.scene, Wording(translator.scene.notebook)
    things = _subjects(event.cases[0].filler, translator)
    circumstances = [case.filler for case in event.cases[1:] if case.filler != GAP]
    when = _when(event, [*circumstances, *setting], translator)
    names = listed([wording.name(thing) for thing in things]) or "anything like that"
    suffix = (
        wording.name(when.place) if when.place else wording.formula(when.event) if when.event else when.time
    )
    tense = {"now": "is", "ever": "has been", "at": f"was {suffix}"}.get(
        when.relation, f"was {when.relation} {suffix}"
    )
    return Plan(f"where {names} {tense}".strip(), lambda: _answer(things, when, scene))


def _subjects(meaning: Meaning, translator: Translator) -> list[Term]:
    terms: list[Term] = []

    def noting(term: Term) -> Formula:
        terms.append(term)
        return TRUE

    formula = translator.nouns.read(meaning, Position(leads=True), noting)
    some = formula.condition if isinstance(formula, Whenever) else formula
    if not any(map(is_variable, terms)):
        return terms
    if not isinstance(some, Some):
        raise Unsupported()
    found = (
        bound[some.variable] for bound, _ in solutions(some, Prover(translator.scene.notebook), {}) if bound
    )
    return [term for term in dict.fromkeys(found) if is_real(term)][::-1]


def _when(event: Event, circumstances: Sequence[Meaning], translator: Translator) -> When:
    if len(circumstances) > 1 or event.negated:
        raise Unsupported()
    if not circumstances:
        return When("ever" if event.perfect else "before" if event.tense == "past" else "now")
    given = circumstances[0]
    if isinstance(given, Quality) and given.concept in translator.scene.notebook.schema.times:
        return When("at", time=given.concept)
    if isinstance(given, Quality) and given.concept == "before":
        return When("before")
    if isinstance(given, Case) and given.role in ("before", "after", "when") and events_of(given.filler):
        return When("after" if given.role == "when" else given.role, event=translator.clause(given.filler))
    if isinstance(given, Comparison) and given.operator in ("before", "after"):
        standard = given.standard
        if isinstance(standard, Thing) and standard.form == "pronoun":
            return When(given.operator, _last_answer(translator.scene))
        if len(places := terms_of(standard, translator)) == 1 and not is_variable(places[0]):
            return When(given.operator, places[0])
    raise Unsupported()


def _last_answer(scene: Scene) -> Term:
    """The place that "before that" is measured from."""
    mentions = (mention for clause in scene.turn.memory.nouns[:1] for mention in clause)
    return next((m.referent for m in mentions if m.role == "place" and m.domain == scene.turn.domain), "")


def _answer(things: Sequence[Term], when: When, scene: Scene) -> Reply:
    wording = Wording(scene.notebook)
    sentences, rows, proof = [], [], []
    for thing in things:
        spots = _now(thing, scene) if when.relation == "now" else _then(thing, when, scene)
        places = [spot for spot in spots if spot.claim.relation != HELD_BY and not spot.claim.negated]
        if spots:
            sentences.append(_sentence(thing, spots, when, wording))
            proof += [spot.sources for spot in spots]
        for spot in places if when.relation == "ever" else places[:1]:
            options = [option.object for option in (spot.claim, *spot.alternatives)]
            rows += [[*([wording.cell(thing)] if len(things) > 1 else []), wording.cell(o)] for o in options]
            if len(things) == len(options) == 1:
                scene.mention(wording.cell(options[0]), options[0], "place", 2)
    if not rows:
        return not_enough(scene, " ".join(sentences[:MAX_LISTED]), rows=[])
    columns = ["thing", "place"] if len(things) > 1 else ["place"]
    text = " ".join(sentences[:MAX_LISTED])
    return Reply("answer", text, columns=columns, rows=rows, steps=steps(scene, tuple(proof)))


def _now(thing: Term, scene: Scene) -> list[Spot]:
    places, prover = Whereabouts(scene.notebook), Prover(scene.notebook)
    if chain := places.chain(thing):
        return chain
    schema = scene.notebook.schema
    words = [(name, name, False) for name, it in schema.links.items() if it.position or it.locates]
    words += [
        (w, name, True)
        for w, (name, turned) in schema.aliases.items()
        if turned and schema.link(name).locates
    ]
    for word, relation, converse in words:
        goal = link(relation, "?place", thing) if converse else link(relation, thing, "?place")
        for binding, proof in prover.solve(goal):
            return [Spot(link(word, thing, binding["?place"]), tuple(cited(proof)))]
    return [spot for spot in places.state(thing) if spot.claim.relation != HELD_BY][:1]


def _then(thing: Term, when: When, scene: Scene) -> list[Spot]:
    notebook, places = scene.notebook, Whereabouts(scene.notebook)
    if when.time:
        rank = notebook.schema.times[when.time]
        chain = places.chain(thing, (rank + 1) * DAY - 1)
        return (
            chain
            if any(notebook.statement(n).moment // DAY == rank for s in chain for n in s.sources)
            else []
        )
    if when.event is not None:
        moments = [notebook.statement(n).moment for n in cited(proof_of(when.event, Prover(notebook)) or ())]
        return (
            places.chain(thing, max(moments) - JUST_BEFORE * (when.relation == "before")) if moments else []
        )
    route = places.route(thing)
    if when.relation == "ever":
        return list(route)[::-1]
    if not when.place:
        latest = list(islice(route, 2))
        return latest[:1] if places.spot(thing) is None else latest[-1:]
    for later, earlier in pairwise(route):
        given, wanted = (later, earlier) if when.relation == "before" else (earlier, later)
        if given.claim.object == when.place:
            return [Spot(wanted.claim, earlier.sources + later.sources)]
    return []


def _sentence(thing: Term, spots: Sequence[Spot], when: When, wording: Wording) -> str:
    def phrase(spot: Spot) -> str:
        word = "with" if spot.claim.relation == HELD_BY else spot.claim.relation
        options = [f"{word} {wording.name(option.object)}" for option in (spot.claim, *spot.alternatives)]
        return "not " * spot.claim.negated + "either " * bool(spot.alternatives) + listed(options, "or")

    verb = wording.being(thing, past=when.relation != "now")
    joint = ", then " if when.relation == "ever" else ", "
    return f"{capitalised(wording.name(thing))} {verb} {joint.join(map(phrase, spots[:MAX_LISTED]))}."
