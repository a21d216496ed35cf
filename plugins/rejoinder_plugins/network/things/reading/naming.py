"""Gives each noun phrase its item: a known one if the phrase picks one out, and otherwise a new one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from rejoinder_plugins.network.expert import Identity
from rejoinder_plugins.network.things.model import processes, structure
from rejoinder_plugins.network.things.model.classify import is_a
from rejoinder_plugins.network.things.model.world import Given
from rejoinder_plugins.network.things.phrases import PEOPLE, Noun, Phrase, nouns_in
from rejoinder_plugins.network.things.reading import values
from rejoinder_plugins.network.things.reading.atoms import RELATIVE
from rejoinder_plugins.network.things.reading.findings import Findings
from rejoinder_plugins.network.things.reading.measure_idioms import asks_for_count
from rejoinder_plugins.network.things.wording import Objection

_PUTTING = ("put", "add", "dissolve", "dip")
_DRIVING_OFF = ("evaporate", "boil", "remove")


def bring_in(reader: Findings, noun: Noun) -> None:
    scene, references = reader.scene, reader.references
    forward = noun.has("following") and not noun.identity
    aside = noun.link in ("as", "for") and not (noun.identity or noun.measures or forward)
    if noun.recipe:
        earlier = scene.world.recipes if scene.world.recipe_line == scene.line else ()
        scene.note(recipes=(*earlier, noun.recipe), recipe_line=scene.line)
    elif aside or noun.determiner == "no" or noun.pronoun in PEOPLE:
        return
    elif asks_for_count(noun):
        _ask_for_count(reader, noun)
    elif noun.pronoun:
        _bring_in_pronoun(reader, noun)
    elif forward and reader.turn.sentences_after:
        noun.item = references.awaited()
    elif noun.identity or noun.concepts or noun.measures or (noun.unnamed and noun.words[1:]):
        item_of(reader, noun)
    elif noun.words:
        noun.item = next(
            (n for n in references.salient(True) if noun.words[-1] in scene[n].alias.split()), None
        )


def _bring_in_pronoun(reader: Findings, noun: Noun) -> None:
    scene, references = reader.scene, reader.references
    own = references.in_sentence[:1]
    nearest = [*references.salient(), *own] if noun.link == "in" else [*own, *references.salient()]
    wanted = ("material", "container" if noun.link == "in" else "probe")
    found = references.first(nearest, lambda n: any(scene.told(n, kind) for kind in wanted), lambda _: True)
    if found is None:
        reader.unresolved.append(noun)
        found = references.awaited()
    elif any(m.quantity and scene.network.is_extensive(m.attribute, m.unit) for m in noun.measures):
        # The volume of a gas does not say how much of it there is.
        condensed = scene.is_measured(found) and not is_a(scene, found, scene.roles.filling)
        found = structure.portion(scene, found) if condensed or scene.is_measured_itself(found) else found
    _take_as(reader, noun, found)


def _ask_for_count(reader: Findings, noun: Noun) -> None:
    """In "a tablet has 2 g of X; how many tablets ...", the 2 g is how much X there is in each."""
    scene, network = reader.scene, reader.scene.network
    salient = reader.references.salient()
    stems = {word.removesuffix("s") for word in noun.words}
    named = [
        n
        for n in salient
        if any(scene.told(n, concept) for concept in noun.concepts) or stems & set(scene[n].alias.split())
    ]
    sizes = [
        (number, given, each)
        for number in salient
        if named and scene[number].identity and scene[number].line == scene[named[0]].line
        for given in scene[number].givens
        if network.attribute(given.attribute).extensive and (each := network.marked(given.attribute, "each"))
    ]
    sizes = [size for size in sizes if named[0] in scene.connected([size[0]])] or sizes
    if len(sizes) != 1:
        raise Objection(reader.words.say("no_answer"), certain=False)
    number, size, each = sizes[0]
    scene.forget(number, size.attribute)
    for other in scene.distinct([*named, scene.top(number)]):
        # How big a portion is in all has no bearing on how many are needed.
        scene.forget(
            other, *(g.attribute for g in scene[other].givens if network.attribute(g.attribute).extensive)
        )
    scene.unlink(number, "whole", "place")
    scene.give(number, replace(size, attribute=each))
    scene.touch(number)
    noun.measures[0].attribute, noun.pronoun, noun.item = "count", "", number
    reader.references.in_sentence.append(number)


def _take_as(reader: Findings, noun: Noun, number: int) -> None:
    reader.scene.touch(number)
    noun.item = number
    _give_own_values(reader, noun, number)


def item_of(reader: Findings, noun: Noun) -> int:
    """A noun's item. One is made for an unknown word only when something is said of it."""
    if noun.item is not None:
        return reader.scene.find(noun.item)
    if (number := _picked_out(reader, noun)) is not None:
        _take_as(reader, noun, number)
    else:
        number = noun.item = fresh = _described(reader, noun)
        if noun.label or noun.options:
            reader.scene.update(fresh, label=noun.label, options=noun.options)
        elif not _is_new(reader, noun):
            wanted = [values.attribute_of(reader.scene, m) for m in noun.measures if m.quantity is None]
            reaches_back = _reaches_back(reader, noun, fresh, wanted)
            number = noun.item = reader.references.resolve(noun, fresh, wanted, reaches_back)
        if number == fresh and noun.definite and not (noun.identity or reader.has_values):
            reader.unresolved.append(noun)
    reader.references.in_sentence.append(number)
    return reader.scene.find(number)


def _reaches_back(reader: Findings, noun: Noun, fresh: int, wanted: Sequence[str]) -> bool:
    """Whether a noun with no article may stand for a thing of an earlier line."""
    if wanted and all(reader.scene.network.attribute(name).intrinsic for name in wanted):
        return False
    if reader.turn.language != "en":
        return not reader.scene.is_measured(fresh)
    return not (noun.determiner or reader.has_values or reader.inert)


def _is_new(reader: Findings, noun: Noun) -> bool:
    """Whether a noun brings in something new, whatever its determiner."""
    following = reader.row[reader.row.index(noun) + 1 :]
    if _is_constituent(reader, noun, following) or noun.has("other") or noun.has("following"):
        return True
    if reader.references.in_sentence:
        compared = reader.inert is not None and reader.turn.language == "en"
        return compared and not noun.definite and noun.link != "subject"
    described = bool(following) and following[0].link == RELATIVE
    return described and reader.has_values and reader.asks and not reader.turn.sentences_before


def _is_constituent(reader: Findings, noun: Noun, following: Sequence[Phrase]) -> bool:
    """ "The copper in copper sulfide" is not any copper that was spoken of before."""
    scene, network = reader.scene, reader.scene.network
    holder = next(iter(nouns_in(following)), None)
    if not (holder and holder.link == "in" and noun.identity) or network.is_a(holder.concepts, "mixture"):
        return False
    latest = [scene.stuff(number) for number in reader.references.salient()[:1] if holder.definite]
    whole = holder.identity or next(iter(latest), None)
    if whole is None or whole.key == noun.identity.key or any(measure.quantity for measure in noun.measures):
        return False
    return network.expert.within(noun.identity, whole) is not None


def _picked_out(reader: Findings, noun: Noun) -> int | None:
    """The thing that "the solute", "the liquid in the beaker" or "the iron in the ore" must be."""
    scene, references = reader.scene, reader.references
    if noun.label:
        labelled = (item.number for item in reversed(scene.items.values()) if item.label == noun.label)
        apparatus = scene.network.is_apparatus(noun.concepts)
        return next((n for n in labelled if scene.told(n, "apparatus") == apparatus), None)
    if (medium := _unsaid_medium(reader, noun)) is not None:
        return medium
    following = nouns_in(reader.row[reader.row.index(noun) + 1 :][:1])
    if following and following[0].link == "in":
        return _inside(reader, noun, following[0])
    main = noun.concepts == [scene.roles.main]
    if not (main or noun.concepts == [scene.roles.medium]) or noun.identity or not noun.definite:
        return None
    nearest = [*reversed(references.in_sentence), *references.salient()]
    blend = references.first(nearest, lambda number: scene.told(number, scene.roles.blend))
    if blend is None:
        return None
    return structure.main_of(scene, blend) if main else structure.medium_of(scene, blend)


def _unsaid_medium(reader: Findings, noun: Noun) -> int | None:
    """ "Evaporate the water" means the water of the latest blend, though nobody has said that it has any."""
    scene, network = reader.scene, reader.scene.network
    usual = noun.identity is not None and scene.roles.usual_medium in network.expert.kinds(noun.identity)
    if not usual or noun.measures or noun.determiner in ("a", "some"):
        return None
    if not any(clause.action in _DRIVING_OFF and noun in clause.phrases for clause in reader.clauses):
        return None
    blend = reader.references.first(reader.references.salient(), lambda n: is_a(scene, n, scene.roles.fluid))
    if blend is None or not scene.told(blend, scene.roles.blend):
        return None
    processes.ensure_medium(scene, blend)
    return medium if structure.is_usual_medium(scene, medium := structure.medium_of(scene, blend)) else None


def _as_analysed(reader: Findings, stuff: Identity | None) -> Identity | None:
    """Where a problem weighs "2 g N", its "nitrogen" is counted in those smallest units too."""
    scene = reader.scene
    if stuff is None or (smallest := scene.network.expert.smallest(stuff)) == stuff:
        return stuff
    said = [n.identity for n in reader.nouns if n.measures]
    said += [
        i.identity for i in scene.items.values() if i.line == scene.line and scene.linked(i.number, "whole")
    ]
    weighed = stuff.label != stuff.code and any(other and other.key == smallest.key for other in said)
    return replace(smallest, label=stuff.label) if weighed else stuff


def _inside(reader: Findings, noun: Noun, holder: Noun) -> int | None:
    scene = reader.scene
    destination = any(clause.action in _PUTTING and holder in clause.after for clause in reader.clauses)
    if (
        destination
        or not (holder.definite or holder.label)
        or holder.identity
        or any(m.quantity for m in noun.measures)
    ):
        return None
    whole = item_of(reader, holder)
    content = scene.content(whole) if scene.told(whole, "container") else whole
    inside = [] if content is None else [n for n in (content, *scene.leaves(content)) if n != whole]

    def is_meant(number: int) -> bool:
        if noun.identity:
            return (stuff := scene[number].identity) is not None and stuff.key == noun.identity.key
        return noun.definite and bool(noun.concepts) and all(is_a(scene, number, c) for c in noun.concepts)

    return next(filter(is_meant, inside), None)


def _described(reader: Findings, noun: Noun) -> int:
    """A new item with all that the phrase says of it."""
    scene, network = reader.scene, reader.scene.network
    concepts = [
        *noun.concepts,
        *(q.concept for q in noun.traits if q.known and q.concept in network.concepts),
    ]
    if network.is_apparatus(concepts) or network.is_a(concepts, "probe"):
        number = scene.new(*(concept for concept in concepts if not network.is_a([concept], "material")))
    else:
        form = network.concepts.inherited(noun.concepts, "substance")
        identity = _as_analysed(reader, noun.identity) or (form and network.expert.named(form[1]))
        number = scene.new(
            *dict.fromkeys(["material", *concepts]), identity=identity, alias=" ".join(noun.words)
        )
        if identity and network.is_a(concepts, "mixture"):
            scene.untell(number, *(concept for concept in concepts if not network.is_a([concept], "mixture")))
            structure.main_of(scene, number)
        if noun.unnamed:
            scene.tell(number, "unnamed")
    if noun.counted and network.attribute(network.measure(noun.counted)).smallest:
        structure.counted_singly(scene, number)
    for quality in noun.traits:
        describe(reader, number, quality.concept)
    _give_own_values(reader, noun, number)
    return number


def describe(reader: Findings, number: int, trait: str) -> None:
    """Give an item a trait: `attribute=value`, a concept, or "not" and a concept."""
    attribute, _, value = trait.partition("=")
    if value and not trait.startswith("not "):
        reader.scene.give(number, Given(attribute, value, line=reader.scene.line))
    elif trait.removeprefix("not ") in reader.scene.network.concepts:
        reader.scene.tell(number, trait)
        reader.told.append(trait)


def _give_own_values(reader: Findings, noun: Noun, number: int) -> None:
    """Shares come first, because they make a mixture, whose mass the other values then give."""
    scene, network = reader.scene, reader.scene.network
    givens = []
    for measure in (measure for measure in noun.measures if measure.quantity):
        described = "" if measure.attribute else network.before_noun(measure.unit)
        attribute = described or values.attribute_of(scene, measure)
        if not attribute:
            reader.give_up(measure, noun)
        elif not network.attribute(attribute).idle:
            givens.append(values.given_of(scene, reader.words, measure, attribute))
    for given in sorted(givens, key=lambda given: not network.attribute(given.attribute).share):
        if network.attribute(given.attribute).smallest:
            structure.counted_singly(scene, number)
        if values.clashes(scene, number, [given], False):
            reader.loose.append(given.word)
        else:
            structure.state(scene, number, given)
