"""Yes-or-no questions and comparisons."""

from __future__ import annotations

import math
from collections.abc import Sequence

from rejoinder.meanings import Quality
from rejoinder.reply import Reply, Truth
from rejoinder_plugins.network.things.answering import quantities
from rejoinder_plugins.network.things.model import classify, structure, trials
from rejoinder_plugins.network.things.model.equations import Variable
from rejoinder_plugins.network.things.model.scene import Scene
from rejoinder_plugins.network.things.model.world import Given
from rejoinder_plugins.network.things.solving import identification, preparation
from rejoinder_plugins.network.things.solving.inequalities import Point, Scale
from rejoinder_plugins.network.things.solving.solver import Solver
from rejoinder_plugins.network.things.wording import Wording

ROUGHLY = 0.01


class Judge:
    def __init__(self, scene: Scene, words: Wording) -> None:
        self.scene, self.words = scene, words

    def value(self, number: int, attribute: str) -> float | str | None:
        """A value of any sort, solved for if it must be."""
        scene = self.scene
        if not scene.network.attribute(attribute).numeric or not scene.network.has_attribute(attribute):
            return self._quality(number, attribute)
        trial = scene.copy()
        owner = structure.owner_of(trial, number, attribute)
        preparation.complete(trial, [owner])
        for process in (n for n in trial.connected([owner]) if trial.told(n, "process")):
            preparation.choose_limiting(trial, process)
        goal = Variable(owner, attribute)
        known = Solver(trial, [owner]).solve(goal)
        return known[goal].value if known else None

    def _quality(self, number: int, attribute: str) -> float | str | None:
        scene = self.scene
        number = scene.content(number) or number if scene.told(number, "container") else number
        if attribute == "state":
            found = self.kinds(number)
            return next(
                (m for members in scene.network.concepts["material"].disjoint for m in members if m in found),
                None,
            )
        for probe in scene.inverse(number, "place"):
            if (
                scene.told(probe, "indicator")
                and not scene.told(probe, "paper")
                and scene.value(probe, attribute)
            ):
                return scene.value(probe, attribute)
        if (own := classify.stated(scene, number, attribute)) is not None or not scene.told(
            number, scene.roles.blend
        ):
            return own
        mains = (part for part in scene.parts(number) if not scene.told(part, "trace"))
        shown = {
            identification.shown_value(scene, part, attribute, True)
            for part in mains
            if part != scene.medium(number)
        }
        shown = shown - set(scene.network.definition.section("in_blend").values()) or shown
        shown = shown or {classify.stated(scene, n, attribute) for n in scene.inverse(number, "under")}
        return shown.pop() if len(shown) == 1 else None

    def kinds(self, number: int) -> dict[str, classify.Ground]:
        def look_up(item: int, attribute: str) -> float | str | None:
            told = classify.stated(self.scene, item, attribute)
            solvable = not self.scene.network.attribute(attribute).intrinsic and self.scene[item].links
            return (
                self.value(item, attribute)
                if told is None and (solvable or self.scene.parts(item) or self.scene[item].givens)
                else told
            )

        cache: dict[tuple[int, str], float | str | None] = {}
        return classify.kinds_given(
            self.scene,
            number,
            lambda *key: cache[key] if key in cache else cache.setdefault(key, look_up(*key)),
        )

    def verdict(self, truth: bool | None, reason: str = "", steps: Sequence[str] = ()) -> Reply:
        word: Truth = "unknown" if truth is None else "yes" if truth else "no"
        text = self.words.say("cannot_tell") if truth is None else self.words.say(word, reason=reason).strip()
        return Reply("answer", text, reason.rstrip("."), truth=word, steps=tuple(steps))

    def is_a(self, number: int, concept: str) -> tuple[bool | None, list[str]]:
        """Whether an item belongs to a concept, and why."""
        scene, words, concepts = self.scene, self.words, self.scene.network.concepts
        found = self.kinds(number)
        if concept in found:
            return True, self._grounds(number, concept, found[concept])
        form, stuff = concepts[concept].values.get("substance"), scene.stuff(number)
        if form and stuff and (named := scene.network.expert.named(form)):
            # Ice is whatever is both water and a solid.
            return self.is_a(number, concepts[concept].parents[0]) if named.key == stuff.key else (False, [])
        for rival in sorted(concepts.rivals(concept).intersection(found)):
            clash = words.say("because_rival", narrow=words.kind(rival), kind=words.kind(concept))
            return False, [*self._grounds(number, rival, found[rival]), clash]
        thing, kind = words.thing(scene, number), words.kind(concept)
        if any(f"not {broader}" in found for broader in concepts.lineage(concept)):
            return False, [words.sentence("is_not", thing=thing, kind=kind)]
        if broken := classify.refutation(scene, number, concept, self.value):
            return False, [
                words.sentence("because_refuted", thing=thing, kind=kind, condition=broken.replace("_", " "))
            ]
        if trials.is_unknown(scene, number):
            candidates = identification.Evidence(scene, number).candidates()
            verdicts = {concept in candidate.kinds for candidate in candidates}
            if len(verdicts) == 1:
                names = words.listed((words.name(each.stuff.label) for each in candidates[:12]), "or")
                return verdicts.pop(), [words.sentence("because_candidates", thing=thing, things=names)]
        elif not scene.told(number, "material") or (
            scene[number].identity and concept in scene.network.listed_kinds
        ):
            return False, []
        return None, []

    def _grounds(self, number: int, concept: str, ground: classify.Ground) -> list[str]:
        words = self.words
        names = {"thing": words.thing(self.scene, number), "kind": words.kind(ground.concept)}
        basis = "condition" if ground.basis == "likely" else ground.basis
        steps = [words.sentence(f"because_{basis}", condition=ground.condition.replace("_", " "), **names)]
        for term in dict.fromkeys(
            word for word in ground.condition.split() if self.scene.network.has_attribute(word)
        ):
            if isinstance(value := self.value(number, term), float):
                steps.append(self.stating(number, term, value))
        if ground.concept != concept:
            steps.append(words.say("because_narrower", narrow=names["kind"], kind=words.kind(concept)))
        return steps

    def shown(self, number: int, attribute: str, value: float) -> str:
        unit = quantities.shown_unit(
            self.scene, Variable(number, attribute), value, Given(attribute, None), ()
        )
        return quantities.number_text(self.scene, self.words, value, attribute, unit, 0)[1]

    def stating(self, number: int, attribute: str, value: float | str) -> str:
        text = self.shown(number, attribute, value) if isinstance(value, float) else self.words.name(value)
        thing = self.words.thing(self.scene, number)
        return self.words.sentence("value", attribute=self.words.name(attribute), thing=thing, value=text)

    def membership(self, number: int, concepts: Sequence[str], negated: bool = False) -> Reply:
        results = [self.is_a(number, concept) for concept in concepts]
        truths = [truth for truth, _ in results]
        truth = False if False in truths else None if None in truths else True
        kind = self.words.kind(concepts[truths.index(False)] if truth is False else concepts[-1])
        reason = self.words.sentence(
            "is" if truth else "is_not", thing=self.words.thing(self.scene, number), kind=kind
        )
        return self.verdict(
            None if truth is None else truth != negated,
            reason,
            [step for _, steps in results for step in steps],
        )

    def has_value(self, number: int, given: Given) -> Reply:
        value = self.value(number, given.attribute)
        if value is None and isinstance(given.value, float):
            sign, reason, steps = self.compare(given.attribute, number, given)
            return self.verdict(False if sign else None, reason, steps)
        if value is None:
            return self.verdict(None)
        same = value == given.value
        if isinstance(value, float) and isinstance(given.value, float):
            same = (
                math.isclose(
                    value,
                    given.value,
                    rel_tol=ROUGHLY / (4 if self.scene.network.units.to_base(0, given.unit) else 1),
                )
                if given.unit
                else math.isclose(value, given.value, abs_tol=0.05)
            )
        return self.verdict(same, self.stating(number, given.attribute, value))

    def scale_of(self, quality: Quality, named: Sequence[str], items: Sequence[int]) -> tuple[str, bool]:
        """The attribute that an adjective compares, and whether it means more of it."""
        upward = quality.concept.startswith(("+", "many", "top")) != (quality.degree in ("less", "least"))
        word = next(iter(named), quality.concept.lstrip("+-"))
        options = self.scene.network.meanings(word) or [word]
        usable = (name for name in options if all(self.value(number, name) is not None for number in items))
        return next(usable, options[0]), upward

    def compare(
        self, attribute: str, first: int, second: int | Given, theirs: str = ""
    ) -> tuple[int | None, str, list[str]]:
        """1 if the first is higher, -1 if it is lower, 0 if they are equal; and the words for that."""
        scene, words = self.scene, self.words
        scale = Scale(scene, attribute, self.value)

        def labelled(number: int, point: Point) -> str:
            thing = words.thing(scene, number)
            return (
                words.say("with_value", thing=thing, value=self.shown(number, attribute, point))
                if isinstance(point, float)
                else thing
            )

        one = scale.point(first)
        if isinstance(second, Given):
            assert isinstance(second.value, float)
            other, standard = second.value, words.value(second)
        elif theirs:
            if not isinstance(value := self.value(second, theirs), float):
                return None, "", []
            named = words.say("of", attribute=words.name(theirs), thing=words.thing(scene, second))
            other, standard = (
                value,
                words.say("with_value", thing=named, value=self.shown(second, theirs, value)),
            )
        else:
            other = scale.point(second)  # type: ignore[assignment]
            standard = words.say("that_of", thing=labelled(second, other))
        names = {"attribute": words.name(attribute), "first": labelled(first, one), "second": standard}
        for sign, key, reasons in (
            (1, "greater", scale.chain(other, one)),
            (-1, "smaller", scale.chain(one, other)),
        ):
            if reasons is not None:
                return (
                    sign,
                    words.sentence(key, **names),
                    [reason.replace("_", " ") for reason in reversed(reasons)],
                )
        return (0, words.sentence("equal", **names), []) if one == other else (None, "", [])
