"""Reads a sentence's clauses into the scene: its things, what is in what, its events and its values."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from rejoinder.meanings import Event
from rejoinder.memory import HEAD, IMPLICIT, SUBJECT, Mention, Trap
from rejoinder.turn import Turn
from rejoinder.words import Slot
from rejoinder_plugins.network.things import events, structure, trials, values
from rejoinder_plugins.network.things.atoms import LOOSE, RELATIVE, TIGHT
from rejoinder_plugins.network.things.classify import is_a
from rejoinder_plugins.network.things.clauses import Clause, clauses_of
from rejoinder_plugins.network.things.floating import FloatingMeasures
from rejoinder_plugins.network.things.phrases import Measure, Noun, Phrase, Trait, is_blank
from rejoinder_plugins.network.things.reference import OWNER_TRAP, References
from rejoinder_plugins.network.things.scene import Scene
from rejoinder_plugins.network.things.wording import Objection, Wording
from rejoinder_plugins.network.things.world import Given, Happening

PEOPLE = ("speaker", "hearer", "male", "female")
CASE_TRAP = "case"
_INSIDE = ("in", "per", "of")


class Reader:
    def __init__(
        self, scene: Scene, turn: Turn, words: Wording, row: list[Phrase], cues: frozenset[str]
    ) -> None:
        self.scene, self.words, self.row = scene, words, row
        self.turn = replace(turn, settle=self._settle)
        self.references = References(scene, self.turn, words)
        self.clauses = clauses_of(row)
        self.nouns = [phrase for phrase in row if isinstance(phrase, Noun)]
        self.measures = [
            m for p in row for m in (p.measures if isinstance(p, Noun) else [p]) if isinstance(m, Measure)
        ]
        self.asks = any(measure.asked for measure in self.measures)
        self.has_values = any(measure.quantity and measure.unit for measure in self.measures)
        self.floating = FloatingMeasures(
            self, "corrected" if cues & {"correction", "instead"} else "later" * ("now" in cues)
        )
        self.events: list[tuple[events.Filling, events.Effects]] = []
        self.unresolved: list[Noun] = []
        """Pronouns and definite phrases that stand for nothing."""
        self.observed = False
        self.told: list[tuple[int, str]] = []
        """The kinds that items were said to be of."""
        self.givens_before = {given for item in scene.items.values() for given in item.givens}
        self.main_verb: Event | None = None
        self.inert: Clause | None = None
        """The clause that asks, and so has no effects."""
        self.predicates: list[Noun] = []
        """Nouns that say what kind of thing something is, and name nothing."""

    def read(self) -> None:
        for clause in self.clauses:
            self._read_clause(clause)
        self.floating.finish()
        if self.observed and (subject := trials.latest_subject(self.scene)) is not None:
            # What was seen is evidence about the thing under test, which stays the theme.
            self.turn.mention(self.references.mention(subject, "subject", IMPLICIT))

    def _read_clause(self, clause: Clause) -> None:
        subjects = [phrase for phrase in clause.subjects if isinstance(phrase, Noun)]
        frames = self.scene.network.verbs.get(clause.action, ())
        acts = bool(frames) and clause is not self.inert
        if clause.verb and clause.verb.event.negated and clause.action == "be":
            self.predicates += [p for p in clause.after if isinstance(p, Noun) and p.link == "complement"]
        for phrase in clause.phrases:
            if isinstance(phrase, Noun) and phrase not in self.predicates:
                self._bring_in(phrase, later=acts and bool(phrase.pronoun) and not phrase.measures)
        filling = self._filling(clause, subjects) if acts else None
        for noun in (phrase for phrase in clause.phrases if isinstance(phrase, Noun)):
            if noun.pronoun and noun.item is None:
                self._bring_in(noun, later=False)
        if clause is not self.inert:
            self._relate(clause, subjects, filling)
        self.floating.place_early(clause)
        effects = self._happen(clause, filling) if filling else None
        self.floating.place_late(clause, effects)
        if clause is not self.inert:
            self._predicate(clause, subjects)
        if clause is not self.inert and not self.asks:
            self._observe(clause, subjects, filling)
        self._remember(clause, filling, effects)

    # Things

    def _bring_in(self, noun: Noun, later: bool) -> None:
        scene = self.scene
        if noun.recipe:
            earlier = scene.world.recipes if scene.world.recipe_line == scene.line else ()
            scene.note(recipes=(*earlier, noun.recipe), recipe_line=scene.line)
        elif noun.determiner == "no" or noun.pronoun in PEOPLE or later or noun.link in ("as", "for") and not (noun.identity or noun.measures or noun.has("following")):
            return
        elif noun.pronoun:
            self._bring_in_pronoun(noun)
        elif noun.has("following") and not noun.identity and self.turn.sentences_after:
            noun.item = self.references.awaited()
        elif noun.identity or noun.concepts or noun.measures or (noun.unnamed and noun.words[1:]):
            self.item_of(noun)
        elif noun.words:
            known = [n for n in self.references.salient(True) if noun.words[-1] in scene[n].alias.split()]
            noun.item = known[0] if known else None

    def _bring_in_pronoun(self, noun: Noun) -> None:
        scene = self.scene
        nearest = [*self.references.in_sentence[:1], *self.references.salient()]
        wanted = ["container", "material"] if noun.link == "in" else ["material", "probe"]
        found = self.references.first(nearest, lambda n: any(scene.told(n, kind) for kind in wanted))
        found = self.references.first(nearest, lambda _: True) if found is None else found
        if found is None:
            self.unresolved.append(noun)
            found = self.references.awaited()
        elif any(m.quantity and scene.network.is_extensive(m.attribute, m.unit) for m in noun.measures):
            sized = scene.is_measured_itself(found) or (
                scene.is_measured(found) and not is_a(scene, found, scene.roles.filling)
            )
            found = structure.portion(scene, found) if sized else found
        scene.touch(noun_item := found)
        noun.item = noun_item
        self._give_own_values(noun, found)

    def item_of(self, noun: Noun) -> int:
        """A noun's item. One is made for an unknown word only when something is said of it."""
        if noun.item is None and (picked := self._picked_out(noun)) is not None:
            self.scene.touch(picked)
            self.references.in_sentence.append(picked)
            noun.item = picked
            self._give_own_values(noun, picked)
        if noun.item is None:
            fresh = self._described(noun)
            wanted = [values.attribute_of(self.scene, m) for m in noun.measures if m.quantity is None]
            noun.item = fresh
            if not self._is_new(noun):
                general = all(self.scene.network.attribute(name).intrinsic for name in wanted) and bool(
                    wanted
                )
                bare = not (
                    noun.determiner or self.has_values or general or self.inert and self.turn.language == "en"
                )
                bare = bare or (
                    self.turn.language != "en" and not self.scene.is_measured(fresh) and not general
                )
                noun.item = self.references.resolve(noun, fresh, wanted, reaches_back=bare)
            if noun.item == fresh and noun.definite and not (noun.identity or self.has_values):
                self.unresolved.append(noun)
            self.references.in_sentence.append(noun.item)
        return self.scene.find(noun.item)

    def _is_new(self, noun: Noun) -> bool:
        """Whether a noun brings in something new, whatever its determiner."""
        following = list(self.row[self.row.index(noun) + 1 :])
        inside = next((phrase for phrase in following if isinstance(phrase, Noun)), None)
        if inside and inside.link == "in" and noun.identity:
            whole = inside.identity or next(
                (
                    stuff
                    for n in self.references.salient()[:1]
                    if inside.definite and (stuff := self.scene.stuff(n))
                ),
                None,
            )
            if (
                whole
                and whole.key != noun.identity.key
                and self.scene.network.expert.within(noun.identity, whole)
            ):
                return not self.scene.network.is_a(inside.concepts, "mixture") and not any(
                    m.quantity for m in noun.measures
                )
        described = bool(following) and following[0].link == RELATIVE
        defined_here = described and self.has_values and self.asks and not self.turn.sentences_before
        return (
            noun.has("other") or noun.has("following") or (defined_here and not self.references.in_sentence)
        )

    def _picked_out(self, noun: Noun) -> int | None:
        """The thing that "the solute", "the liquid in the beaker" or "the iron in the ore" must be."""
        scene, roles = self.scene, self.scene.roles
        following = self.row[self.row.index(noun) + 1 :][:1]
        holder = (
            following[0]
            if following and isinstance(following[0], Noun) and following[0].link == "in"
            else None
        )
        if (
            noun.concepts in ([roles.main], [roles.medium])
            and noun.definite
            and not (holder or noun.identity)
        ):
            blend = self.references.first(
                [*reversed(self.references.in_sentence), *self.references.salient()],
                lambda n: scene.told(n, roles.blend),
            )
            if blend is not None:
                return (
                    structure.main_of(scene, blend)
                    if noun.concepts == [roles.main]
                    else structure.medium_of(scene, blend)
                )
        if holder is None or not holder.definite or holder.identity or any(m.quantity for m in noun.measures):
            return None
        if any(
            clause.action in ("put", "add", "dissolve", "dip") and holder in clause.after
            for clause in self.clauses
        ):
            return None
        whole = self.item_of(holder)
        content = scene.content(whole) if scene.told(whole, "container") else whole
        inside = [] if content is None else [*[content] * (content != whole), *scene.leaves(content)]
        if noun.identity:
            return next(
                (n for n in inside if (stuff := scene[n].identity) and stuff.key == noun.identity.key), None
            )
        return next(
            (
                n
                for n in inside
                if noun.definite and noun.concepts and all(is_a(scene, n, c) for c in noun.concepts)
            ),
            None,
        )

    def _described(self, noun: Noun) -> int:
        scene, network = self.scene, self.scene.network
        identity = noun.identity
        if inherited := network.concepts.inherited(noun.concepts, "substance"):
            identity = identity or network.expert.named(inherited[1])
        concepts = [
            *noun.concepts,
            *(q.concept for q in noun.traits if q.concept in network.concepts and q.known),
        ]
        held = network.is_apparatus(concepts) or network.is_a(concepts, "probe")
        concepts = [c for c in concepts if not (held and network.is_a([c], "material"))]
        number = scene.new(
            *dict.fromkeys(concepts if held else ["material", *concepts]),
            identity=None if held else identity,
            alias="" if held else " ".join(noun.words),
        )
        if network.is_a(concepts, "mixture") and identity:
            scene.untell(number, *(concept for concept in concepts if not network.is_a([concept], "mixture")))
            structure.main_of(scene, number)
        if noun.unnamed:
            scene.tell(number, "unnamed")
        if noun.counted and network.attribute(network.measure(noun.counted)).smallest:
            structure.counted_singly(scene, number)
        for quality in noun.traits:
            self._describe(number, quality.concept)
        self._give_own_values(noun, number)
        return number

    def _describe(self, number: int, trait: str) -> None:
        attribute, _, value = trait.partition("=")
        if value and not trait.startswith("not "):
            self.scene.give(number, Given(attribute, value, line=self.scene.line))
        elif trait == "certain" or trait.removeprefix("not ") in self.scene.network.concepts:
            self.scene.tell(number, trait)
            self.told.append((number, trait))

    def _give_own_values(self, noun: Noun, number: int) -> None:
        """Shares come first, because they make a mixture, whose mass the other values then give."""
        scene, network = self.scene, self.scene.network
        valued = []
        for measure in (measure for measure in noun.measures if measure.quantity):
            attribute = values.attribute_of(scene, measure)
            if not measure.attribute and network.before_noun(measure.unit):
                attribute = network.before_noun(measure.unit)
            if network.attribute(attribute).idle:
                continue
            if attribute:
                valued.append(values.given_of(scene, self.words, measure, attribute))
            else:
                self.floating.give_up(measure, noun)
        for given in sorted(valued, key=lambda given: not network.attribute(given.attribute).share):
            if network.attribute(given.attribute).smallest:
                structure.counted_singly(scene, number)
            if values.clashes(scene, number, [given], False):
                self.floating.loose.append(given.word)
            else:
                structure.state(scene, number, given)

    # What is in what

    def _relate(self, clause: Clause, subjects: Sequence[Noun], filling: events.Filling | None) -> None:
        scene = self.scene
        taken = [noun for noun, _, _ in filling.nouns] if filling else []
        nouns = [phrase for phrase in clause.phrases if isinstance(phrase, Noun)]
        for noun in sorted(nouns, key=lambda noun: noun.link != "of"):
            earlier = [each for each in self.nouns[: self.nouns.index(noun)] if not each.recipe]
            cased = noun in taken and noun in clause.after
            if noun.recipe or cased or not earlier or noun.pronoun in PEOPLE:
                continue
            last = earlier[-1]
            head = self._head_of_list(earlier) if noun.link in ("and", "pause") else noun
            if head.link in ("of", "with", "named", TIGHT, "colon") and noun.item is not None:
                whole = self.nouns[self.nouns.index(head) - 1]
                if whole.item is not None and self._holds(whole, head):
                    self._fill(whole, noun)
            elif noun.link in _INSIDE and (noun.item is not None or not is_blank(noun)):
                inner = (
                    subjects
                    if clause.action in ("be", "exist") and noun in clause.after and subjects
                    else self._list_ending(earlier)
                )
                for each in inner:
                    if each.item is not None and (
                        noun.item is not None or self._is_worth_a_whole(each, noun)
                    ):
                        structure.contain(scene, each.item, self.item_of(noun))
            elif noun.link == "complement" and clause.action == "be" and last in (*subjects, *clause.phrases):
                for subject in subjects[:1]:
                    self._equate(subject, noun)

    def _head_of_list(self, earlier: Sequence[Noun]) -> Noun:
        joints = ["and", "pause", *["to"] * any(measure.attribute == "ratio" for measure in self.measures)]
        return next((noun for noun in reversed(earlier) if noun.link not in joints), earlier[0])

    def _list_ending(self, earlier: Sequence[Noun]) -> Sequence[Noun]:
        """What a following "in" is said of: the last noun, all of a list, or the mixture that it lists."""
        start = earlier.index(self._head_of_list(earlier))
        listed = earlier[start].link == "of" and start > 0 and earlier[start - 1].item is not None
        between = self.row[self.row.index(earlier[start]) : self.row.index(earlier[-1])]
        if any(not isinstance(phrase, Noun | Measure) for phrase in between):
            return earlier[-1:]
        return earlier[start - 1 : start] if listed else earlier[start:]

    def _holds(self, whole: Noun, first: Noun) -> bool:
        assert whole.item is not None
        holder = self.scene.told(whole.item, "container")
        between = self.row[self.row.index(whole) + 1 : self.row.index(first)]
        direct = all(isinstance(phrase, Measure | Trait) for phrase in between)
        return direct and (
            holder or self.scene.told(whole.item, "mixture") or (first.link == "named" and not whole.identity)
        )

    def _fill(self, whole: Noun, content: Noun) -> None:
        """In "a 750 mL bottle of wine", the volume is the wine's."""
        scene, container, inner = self.scene, self.item_of(whole), self.item_of(content)
        if scene.told(inner, "container"):
            return
        for given in scene[container].givens if scene.told(container, "container") else ():
            if not scene.given(inner, given.attribute) or given.value is None:
                scene.give(inner, given)
                scene.forget(container, given.attribute)
        structure.contain(scene, inner, container)

    def _is_worth_a_whole(self, part: Noun, whole: Noun) -> bool:
        asked = (values.attribute_of(self.scene, measure) for measure in part.measures)
        return any(self.scene.network.attribute(name).share for name in asked) or (
            whole.definite and bool(part.measures)
        )

    def _equate(self, subject: Noun, complement: Noun) -> None:
        scene = self.scene
        if complement.item is None or subject.pronoun in PEOPLE:
            return
        if subject.item is None and not (scene.parts(complement.item) or complement.identity):
            return
        first, second = self.item_of(subject), self.item_of(complement)
        only_share = bool(scene.parts(second)) and not scene.is_measured(second)
        if not scene[first].identity and (
            only_share or (scene[second].identity and scene.told(first, "mixture"))
        ):
            structure.contain(scene, second, first)
        elif scene.compatible(first, second):
            scene.unify(first, second)
            self.told += [(first, concept) for concept in complement.concepts]
        elif complement.concepts and not (self.turn.sentences_before or self.turn.sentences_after):
            told = self.words.sentence(
                "is_not", thing=self.words.thing(scene, first), kind=self.words.kind(complement.concepts[-1])
            )
            raise Objection(self.words.say("cannot_be", reason=told), certain=False)

    def _predicate(self, clause: Clause, subjects: Sequence[Noun]) -> None:
        """Take in what a subject is said to be, not to be, or to turn."""
        if clause.verb is None or clause.action not in ("be", "turn", "smell", "keep", "remain"):
            return
        nouns = [phrase for phrase in clause.after if isinstance(phrase, Noun)]
        traits = [p.quality for p in clause.after if isinstance(p, Trait) and not p.quality.degree]
        described = nouns[:1] if clause.action == "turn" and nouns and nouns[0].link == "object" else subjects
        for noun in (noun for noun in described if noun.item is not None):
            for trait in traits:
                negated = clause.verb.event.negated or trait.negated
                self._describe(self.item_of(noun), f"not {trait.concept}" if negated else trait.concept)
            for kind in (
                concept for other in nouns if other in self.predicates for concept in other.concepts
            ):
                self._describe(self.item_of(noun), f"not {kind}")

    # Events

    def _filling(self, clause: Clause, subjects: Sequence[Noun]) -> events.Filling:
        assert clause.verb is not None
        scene, references, passive = self.scene, self.references, clause.verb.event.passive
        cases = [("object" if passive else "subject", noun) for noun in subjects]
        marker = "object"
        for phrase in clause.after:
            if phrase.link not in ("and", "pause", "named", TIGHT):
                nominal = (
                    phrase.link == "of" and clause.verb.event.value == "noun" and phrase is clause.after[0]
                )
                marker = (
                    "object" if nominal else "subject" if phrase.link == "by" and passive else phrase.link
                )
            if isinstance(phrase, Noun) and phrase.link not in ("named", TIGHT):
                cases.append((marker, phrase))
        cases = [
            (m, noun)
            for m, noun in cases
            if not (noun.pronoun in PEOPLE or noun.recipe or noun.determiner == "no")
        ]
        told = self.asks or passive or clause.verb.link == RELATIVE

        def suits(slot: Slot, taken: Sequence[int], least: float) -> Callable[[int], bool]:
            others = [scene.find(number) for number in taken]
            return lambda number: number not in others and events.fit(scene, number, slot) >= least

        def refer(noun: Noun, slot: Slot, taken: Sequence[int]) -> int | None:
            if not noun.pronoun or noun.item is not None:
                handled = slot.role in ("object", "whole") and (
                    noun.link == "object" or passive or slot.role == "whole"
                )
                vague = noun.item is None and (is_blank(noun) or not handled)
                if (
                    vague
                    and noun.words
                    and "container" in slot.kinds
                    and not (told or self.turn.sentences_after)
                ):
                    noun.item = scene.new("container", alias=" ".join(noun.words))
                return None if vague and noun.item is None else self.item_of(noun)
            nearest = [*references.salient(), *references.in_sentence]
            found = references.first(nearest, suits(slot, taken, 1.0))
            return references.first(nearest, suits(slot, taken, 0.1)) if found is None else found

        def supply(slot: Slot, taken: Sequence[int]) -> int | None:
            if any(marker in slot.markers and noun.words for marker, noun in cases):
                return None
            nearest = references.gap_fillers(slot.role, this_line=told)
            found = references.first(nearest, suits(slot, taken, 1.0))
            return references.first(nearest, suits(slot, taken, 0.1)) if found is None else found

        filling = events.best_filling(scene, scene.network.verbs[clause.action], cases, refer, supply)
        for noun, number, _ in filling.nouns:
            noun.item = number
        return filling

    def _happen(self, clause: Clause, filling: events.Filling) -> events.Effects | None:
        assert clause.verb is not None
        scene, plain = self.scene, len(self.clauses) == 1 and not self.asks and not self.turn.sentences_after
        if filling.misfits and plain and not self.turn.sentences_before:
            thing = self.words.thing(scene, filling.misfits[0])
            raise Objection(
                self.words.say("cannot_do", verb=self.words.name(clause.action), thing=thing), certain=False
            )
        if filling.misfits or clause.verb.event.negated:
            return None
        for slot in filling.empty:
            if slot.role == "object" and not self.asks and clause.verb.event.value != "noun":
                filling.items[slot.role], filling.markers[slot.role] = [self.references.awaited()], "object"
        # In "heat it and melt it", the heat goes only as far as the melting.
        melts = any(later.action == "melt" for later in self.clauses[self.clauses.index(clause) + 1 :])
        limited = self.floating.has_target(clause) or (melts and clause.action == "heat")
        restraint = "" if self._is_trial(filling) else self._restraint(clause)
        effects = events.Effects(scene, filling, limited, restraint)
        effects.apply()
        self.events.append((filling, effects))
        return effects

    def _is_trial(self, filling: events.Filling) -> bool:
        """A test on an unknown cannot wait, since what follows tells what was seen."""
        scene = self.scene
        numbers = [
            structure.content_of(scene, n) if scene.content(n) else n
            for group in filling.items.values()
            for n in group
        ]
        testing = (
            scene.told(n, "probe") or (trials.is_unknown(scene, n) and not scene[n].alias) for n in numbers
        )
        return any(testing) and not self.asks

    def _restraint(self, clause: Clause) -> str:
        """An instruction takes effect at once. Narrative waits for its question, and so does an adjective."""
        assert clause.verb is not None
        if clause.verb.link == RELATIVE and clause.verb.event.passive and not clause.after:
            return "all"
        people = [getattr(subject, "pronoun", "") in PEOPLE for subject in self.clauses[0].subjects]
        first = self.clauses[0]
        direct = (
            first.verb is not None
            and not first.verb.event.value
            and (all(people) if people else not first.before)
        )
        if self.inert is not None or not (
            self.asks or (not direct and (self.turn.sentences_before or self.turn.sentences_after))
        ):
            return ""
        return "processes" if any(measure.quantity or measure.asked for measure in self.measures) else "all"

    def catch_up(self) -> None:
        for number in reversed(self.scene.distinct(events.catch_up(self.scene))):
            self.turn.suppose(self.references.mention(number, "result", HEAD))

    def _observe(self, clause: Clause, subjects: Sequence[Noun], filling: events.Filling | None) -> None:
        """Record what a statement says was seen of the latest trial."""
        if clause.verb is None or (
            clause.verb.link == LOOSE and clause.verb.event.value != "noun" and not subjects
        ):
            return
        nouns = [p for p in (*subjects, *clause.after) if isinstance(p, Noun)]
        denied = clause.verb.event.negated or any(noun.determiner == "no" for noun in nouns)
        traits = [
            p.quality.concept for p in clause.after if isinstance(p, Trait) and "=" in p.quality.concept
        ]
        seen: list[str] = []
        if (
            clause.action in ("produce", "exist", "observe", "precipitate", "be")
            and clause.verb.link != RELATIVE
        ):
            roles = self.scene.roles
            for noun in (noun for noun in nouns if not noun.definite and not noun.pronoun):
                if clause.action == "produce" and noun.identity:
                    seen.append(noun.identity.key)
                shown = [
                    k for k in (roles.filling, roles.settled) if self.scene.network.is_a(noun.concepts, k)
                ]
                if shown and (
                    clause.action == "produce" or self.scene.network.is_a(noun.concepts, "produced")
                ):
                    seen += [
                        *shown,
                        *(q.concept for q in noun.traits if "=" in q.concept and roles.settled in shown),
                    ]
                if noun.words[-1:] in (["change"], ["reaction"]):
                    seen.append(trials.CHANGE)
        elif clause.action == "turn":
            seen = traits or [trials.CHANGE]
        elif (
            clause.action == "remain"
            and traits
            and subjects
            and self.scene.network.is_a(subjects[0].concepts, "probe")
        ):
            seen, denied = [trials.CHANGE], True
        elif clause.action == "fizz":
            seen = [self.scene.roles.filling]
        elif clause.action in ("react", "dissolve", "happen", "set", "burn") and (subjects or denied):
            seen = [trials.CHANGE]
        if seen:
            self.observed |= trials.observe(self.scene, [f"no {each}" if denied else each for each in seen])

    # Memory

    def _remember(
        self, clause: Clause, filling: events.Filling | None, effects: events.Effects | None
    ) -> None:
        roles = {noun: role for noun, _, role in filling.nouns} if filling else {}
        mentions = []
        for role in filling.supplied if filling else ():
            assert filling is not None
            mentions.append(self.references.mention(filling.items[role][0], role, IMPLICIT))
        for number in self.floating.take_supplied():
            mentions.append(self.references.mention(number, "owner", IMPLICIT))
        nouns = [p for p in dict.fromkeys((*clause.subjects, *clause.phrases)) if isinstance(p, Noun)]
        for noun in nouns:
            if noun.item is not None:
                first = noun in clause.subjects or noun.link == "object" or noun is nouns[0]
                prominence = IMPLICIT if noun.pronoun else SUBJECT if first else HEAD
                mentions.append(self.references.mention(noun.item, roles.get(noun, noun.link), prominence))
        self.turn.mention(*(mention for mention in mentions if "awaited" not in mention.kinds))
        for number in reversed(self.scene.distinct(effects.made) if effects else ()):
            self.turn.suppose(self.references.mention(number, "result", HEAD))
        for slot in filling.empty if filling and effects and not self.asks else ():
            assert filling is not None
            if slot.role not in (*filling.items, "product"):
                cases = tuple((role, number) for role, numbers in filling.items.items() for number in numbers)
                label = f"{self.words.name(clause.action)}: {slot.role}"
                self.turn.set_trap(
                    Trap(label, CASE_TRAP, slot.kinds, (slot.role, Happening(clause.action, cases)))
                )

    def _settle(self, trap: Trap, mention: Mention, _: Turn) -> bool:
        if trap.purpose == OWNER_TRAP:
            return self.references.settle(trap, mention)
        role, happening = trap.payload
        items = {name: [number] for name, number in happening.cases if number in self.scene}
        frames = self.scene.network.verbs[happening.verb]
        frame = next(frame for frame in frames if any(slot.role == role for slot in frame.frame.slots))
        if (
            self.asks
            or self.events
            or any(mention.referent in self.scene.connected(ns) for ns in items.values())
        ):
            return self.asks
        events.Effects(self.scene, events.Filling(frame, {**items, role: [mention.referent]})).apply()
        return True
