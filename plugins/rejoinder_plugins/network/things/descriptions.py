"""Answers that name things: what something is, where it is, what it holds and what has been made."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rejoinder.reply import Reply
from rejoinder_plugins.network.expert import Identity
from rejoinder_plugins.network.things import identification, problems, processes, structure, trials
from rejoinder_plugins.network.things.checks import Judge
from rejoinder_plugins.network.things.classify import is_a
from rejoinder_plugins.network.things.equations import Node, Variable, leaf
from rejoinder_plugins.network.things.phrases import Measure
from rejoinder_plugins.network.things.scene import Scene
from rejoinder_plugins.network.things.solver import Law, Solver, derivation
from rejoinder_plugins.network.things.units import written
from rejoinder_plugins.network.things.wording import MARKS, Objection, Wording
from rejoinder_plugins.network.things.working import Working

MOST_LISTED = 8


def _answer(text: str, names: Iterable[str] = (), steps: Sequence[str] = ()) -> Reply:
    rows = [[name] for name in dict.fromkeys(names)]
    return Reply("answer", text, text.partition("\n")[0].rstrip("."), ["name"], rows, steps=tuple(steps))


def _naming(scene: Scene, words: Wording, text: str, numbers: Sequence[int]) -> Reply:
    """An answer that names items, which a pronoun may then stand for."""
    scene.named += numbers
    return _answer(text, (words.noun(scene, number) for number in numbers))


def _label(scene: Scene, words: Wording, number: int) -> str:
    """A thing's name, with its code and any colour that it is known by."""
    stuff = scene[number].identity
    if stuff is None:
        return words.indefinite(words.noun(scene, number))
    listed = scene.network.expert.look_up(stuff, "name")
    name = words.name(str(listed.value) if listed and stuff.label == stuff.code else stuff.label)
    return (
        name
        if name == stuff.code or not stuff.code
        else words.say("with_value", thing=name, value=stuff.code)
    )


def place(scene: Scene, words: Wording, number: int) -> Reply:
    thing = words.thing(scene, number)
    present = processes.present_form(scene, scene.top(number))
    present = scene.top(scene.linked(present, "under") or present)
    where = scene.linked(present, "place")
    if where is not None and scene.told(where, "material"):
        where = scene.linked(scene.top(where), "place") or where
    where = where if where is not None or present == scene.find(number) else present
    if where is None:
        return _answer(words.sentence("no_place", thing=thing))
    return _answer(
        words.sentence("is_in", thing=thing, place=words.thing(scene, where)), [words.noun(scene, where)]
    )


def _held(scene: Scene, number: int) -> list[int]:
    inner = [*scene.parts(number), *scene.inverse(number, "place"), *scene.inverse(number, "under")]
    found = [each for n in inner for each in (_held(scene, n) if scene.parts(n) else [n, *_held(scene, n)])]
    return [
        n
        for n in found
        if not scene.told(n, "trace") and (scene[n].identity or scene[n].concepts != ("material",))
    ]


def contents(scene: Scene, words: Wording, number: int) -> Reply:
    problems.complete(scene, [number])
    names = [words.noun(scene, inner) for inner in _held(scene, number)]
    if not names and (stuff := scene[number].identity):
        names = [words.name(part.label) for part in scene.network.expert.constituents(stuff)]
    thing = words.thing(scene, number)
    if not names:
        return _answer(words.sentence("is_empty", thing=thing))
    scene.named += [content] if (content := scene.content(number)) is not None else []
    return _answer(words.sentence("made_of", thing=thing, things=words.listed(names)), names)


def is_inside(judge: Judge, part: int, whole: int) -> Reply:
    scene = judge.scene
    stuff, held = scene.stuff(part), _held(scene, whole) or [whole]
    stuffs = [identity for n in held if (identity := scene[n].identity)]
    expert = scene.network.expert
    found = part in scene.connected([whole]) and part in (*held, *scene.inverse(whole, "place"))
    found = found or any(
        stuff and (other.key == stuff.key or expert.within(stuff, other)) for other in stuffs
    )
    return judge.verdict(found or (False if stuffs else None), contents(scene, judge.words, whole).text)


def _latest_outputs(scene: Scene) -> list[int]:
    """What the last event that made anything made, or what the user last said was made."""
    for happening in reversed(scene.world.happenings):
        told = [number for role, number in happening.cases if role == "product"]
        if numbers := scene.distinct(happening.made or told):
            return list(numbers)
        if happening.verb.startswith(trials.TRIAL):
            break
    return []


def _made(scene: Scene) -> tuple[list[int], str]:
    numbers = _latest_outputs(scene)
    found = scene.distinct(scene.linked(number, "made_by") for number in numbers)
    if found and (recipe := scene[found[0]].recipe):
        return scene.inverse(found[0], "made_by"), recipe.text
    return numbers, ""


def outputs(judge: Judge, wanted: Sequence[str], all_changes: bool) -> Reply:
    scene, words = judge.scene, judge.words
    numbers, recipe = _made(scene)
    probes = [
        dict(h.cases)["agent"] for h in scene.world.happenings[-2:] if h.verb == f"{trials.TRIAL}contact"
    ]
    if all_changes and (shown := [text for probe in probes if (text := probe_result(scene, words, probe))]):
        return _answer(" ".join(shown))
    numbers = [n for n in numbers if all(is_a(scene, n, kind) for kind in wanted if kind != "material")]
    if not numbers and not scene.world.happenings:
        raise Objection(words.say("nothing_done"), "clarify", certain=False)
    if not numbers:
        return _answer(words.say("nothing_produced"))
    things = words.listed(_appearance(judge, number) for number in numbers)
    text = words.sentence("produced" if recipe else "produced_told", things=things, recipe=recipe)
    return _naming(scene, words, text, numbers)


def _appearance(judge: Judge, number: int) -> str:
    scene, words = judge.scene, judge.words
    label = _label(scene, words, number)
    if not scene.told(number, scene.roles.settled):
        return label
    colour = judge.value(number, "colour")
    noun = " ".join(words.name(str(word)) for word in (colour, scene.roles.settled) if word)
    return words.say("form_of", form=noun, thing=label)


def probe_result(scene: Scene, words: Wording, probe: int) -> str:
    if not scene.told(probe, "probe"):
        return ""
    shown = scene.network.concepts.inherited(scene[probe].concepts, "shows")
    value = scene.value(probe, shown[1]) if shown else None
    if shown is None or value is None or not scene.told(probe, "affected"):
        return ""
    same = value == scene.value(probe, trials.ORIGINAL)
    key = "shows_effect" if shown[1] == "effect" else "stays" if same else "shows"
    return words.sentence(key, thing=words.thing(scene, probe), value=words.name(str(value)))


def was_made(judge: Judge, stuff: Identity | None, concepts: Sequence[str]) -> Reply:
    scene = judge.scene
    numbers, _ = _made(scene)
    if not numbers and (
        not scene.world.happenings
        or any(trials.is_unknown(scene, n) for _, n in scene.world.happenings[-1].cases)
    ):
        return judge.verdict(None)
    found = any(
        (stuff is None or ((theirs := scene.stuff(n)) and theirs.key == stuff.key))
        and all(is_a(scene, n, c) for c in concepts)
        for n in numbers
    )
    return judge.verdict(found, outputs(judge, (), False).text)


def would_react(judge: Judge, action: str, numbers: Sequence[int]) -> Reply:
    scene, words = judge.scene, judge.words
    if len(numbers) == 1 and scene.told(numbers[0], "closed"):
        numbers = sorted(scene.parts(numbers[0]), key=lambda part: is_a(scene, part, scene.roles.fluid))
    elif len(numbers) == 1 and scene.inverse(numbers[0], "became") and _made(scene)[1]:
        return judge.verdict(True, words.say("equation", recipe=_made(scene)[1]))
    elif len(numbers) == 1 and scene.told(top := scene.top(numbers[0]), "closed"):
        numbers = [numbers[0], *(part for part in scene.parts(top) if part != numbers[0])]
    stuffs = [stuff for number in numbers if (stuff := scene.stuff(number))]
    if len(stuffs) < len(numbers):
        return judge.verdict(None)
    together = action == "dissolve" or len({scene.top(number) for number in numbers}) == 1
    condition = action if action in ("burn", "decompose") else "contact" if together else "force"
    recipe = scene.network.expert.predict(stuffs, condition)
    for process in (
        scene.distinct(scene.linked(part, "used_by") for part in scene.leaves(numbers[0]))
        if len(numbers) == 1
        else ()
    ):
        recipe = scene[process].recipe
    things = words.listed(words.name(stuff.label) for stuff in stuffs)
    if recipe:
        return judge.verdict(True, words.say("equation", recipe=recipe.text))
    if action == "dissolve" and all(structure.is_usual_medium(scene, number) for number in numbers[1:]):
        return judge.membership(numbers[0], ["soluble"])
    sure = (
        len(numbers) == 1
        and action == "burn"
        or any(is_a(scene, number, "metal") for number in numbers)
        and len(numbers) > 1
    )
    reason = words.say("no_reaction", things=things)
    return judge.verdict(False, reason) if sure else Reply("answer", reason, truth="unknown")


def identity(judge: Judge, number: int, by_kind: bool) -> Reply:
    scene, words = judge.scene, judge.words
    if scene.told(number, "container"):
        return contents(scene, words, number)
    thing = words.thing(scene, number)
    if trials.is_unknown(scene, number):
        return _candidates(judge, number)
    if scene.parts(number):
        return contents(scene, words, number)
    label = _label(scene, words, number)
    if by_kind:
        return _answer(words.sentence("is", thing=words.say("it"), kind=label), [words.noun(scene, number)])
    found = [
        k for k in judge.kinds(number) if k not in MARKS and k in scene.network.definition.settings["nouns"]
    ]
    narrowest = [
        k
        for k in found
        if not any(other != k and k in scene.network.concepts.lineage(other) for other in found)
    ]
    return _answer(
        words.sentence("is", thing=label, kind=words.listed(map(words.kind, narrowest or ["material"]))),
        [thing],
    )


def _candidates(judge: Judge, number: int) -> Reply:
    scene, words = judge.scene, judge.words
    thing = words.thing(scene, number)
    candidates = identification.Evidence(scene, number).candidates()
    stuffs = (
        identification.likeliest(candidates) if len(candidates) > 3 else [each.stuff for each in candidates]
    )
    names = [words.name(stuff.label) for stuff in stuffs]
    if not names:
        return _answer(words.say("no_candidates", thing=thing))
    if len(names) > MOST_LISTED:
        text = words.sentence(
            "many_candidates", thing=thing, count=len(candidates), things=words.listed(names[:4], "or")
        )
        return Reply("clarify", text)
    lines = [
        words.sentence(
            "candidates" if len(names) > 1 else "candidate", thing=thing, things=words.listed(names, "or")
        )
    ]
    lines += [words.say("common_only", count=len(candidates) - len(stuffs))] * (len(stuffs) < len(candidates))
    everything = words.listed((words.name(each.stuff.label) for each in candidates), "or")
    steps = [words.sentence("because_candidates", thing=thing, things=everything)]
    return _answer(
        "\n".join([" ".join(lines), *identification.telling_tests(scene, words, stuffs)[:1]]), names, steps
    )


def is_stuff(judge: Judge, number: int, stuff: Identity, as_kind: bool) -> Reply:
    scene, words = judge.scene, judge.words
    if (
        as_kind
        and stuff.label != stuff.code
        and (kind := scene.network.definition.section("as_kinds").get(stuff.label))
    ):
        return judge.membership(number, [kind])
    if not trials.is_unknown(scene, number):
        theirs = scene.stuff(number)
        return judge.verdict(
            None if theirs is None else theirs.key == stuff.key, identity(judge, number, True).text
        )
    candidates = identification.Evidence(scene, number).candidates()
    possible = any(each.stuff.key == stuff.key for each in candidates)
    reason = _candidates(judge, number).text.partition("\n")[0]
    if (
        possible
        and [each.key for each in identification.likeliest(candidates)] != [stuff.key]
        or not candidates
    ):
        return Reply("answer", f"{words.say('cannot_tell')} {reason}", truth="unknown")
    return judge.verdict(possible, reason)


def tests(judge: Judge, named: Sequence[Identity], salient: Sequence[int]) -> Reply | None:
    scene, words = judge.scene, judge.words
    stuffs = list(named)
    if len(stuffs) < 2:
        subjects = [
            happening.cases[0][1]
            for happening in reversed(scene.world.happenings)
            if happening.verb.startswith(trials.TRIAL)
        ]
        unknowns = [
            n
            for n in scene.distinct([*salient, *subjects])
            if trials.is_unknown(scene, n) and not scene.told(n, "produced")
        ]
        if unknowns:
            candidates = identification.Evidence(scene, unknowns[0]).candidates()
            stuffs = (
                identification.likeliest(candidates)
                if len(candidates) > 3
                else [each.stuff for each in candidates]
            )
        else:
            stuffs = [stuff for number in salient[:2] if (stuff := scene.stuff(number))]
    if not 1 < len(stuffs) <= 2 * MOST_LISTED:
        return None
    lines = identification.telling_tests(scene, words, stuffs)
    return _answer(
        "\n".join(lines) or words.say("no_test", things=words.listed(words.name(s.label) for s in stuffs))
    )


def recollection(scene: Scene, words: Wording, verb: str, known: Sequence[int], marker: str) -> Reply | None:
    """What filled the case that is asked about, in the last such event, or else in one with the same effects."""
    verbs = scene.network.verbs
    slots = (slot for frame in verbs.get(verb, ()) for slot in frame.frame.slots)
    roles = [slot.role for slot in slots if marker in slot.markers and marker != "subject"]
    effects = [frame.effects for frame in verbs.get(verb, ()) if frame.effects]
    alike = [
        h
        for h in reversed(scene.world.happenings)
        if h.verb == verb or (h.verb in verbs and verbs[h.verb][h.frame].effects in effects)
    ]
    for happening in sorted(alike, key=lambda happening: happening.verb != verb):
        others = [
            (r, n) for r, n in happening.cases if scene.find(n) not in known and not scene.told(n, "awaited")
        ]
        if others:
            role = next((r for r in (*roles, "object") if r in dict(others)), others[0][0])
            numbers = [number for each, number in others if each == role]
            things = words.listed(words.thing(scene, number) for number in numbers)
            return _naming(scene, words, words.sentence("did", things=things), numbers)
    return None


def equation(scene: Scene, words: Wording) -> Reply:
    stated = scene.world.recipes[-1].text if scene.world.recipes else ""
    text = stated if scene.world.recipe_line == scene.line else _made(scene)[1] or stated
    if not text:
        raise Objection(words.say("nothing_produced"), certain=False)
    return _answer(text, [text])


def limiting(scene: Scene, words: Wording, scarce: bool) -> Reply | None:
    for number in [n for n in problems.scope(scene) if scene.is_measured(n) and scene.stuff(n)][:1]:
        trial = problems.with_process(scene, number)
        for process in [n for n in trial.items if trial.told(n, "process") and trial.inverse(n, "used_by")][
            -1:
        ]:
            problems.complete(trial, [process])
            if problems.choose_limiting(trial, process):
                scene.adopt(trial)
                inputs = [n for n in trial.inverse(process, "used_by") if trial.told(n, "scarcest") == scarce]
                names = [words.noun(trial, n) for n in inputs]
                return _answer(words.sentence("did", things=words.listed(names)), names)
    return None


def attribute(
    judge: Judge, number: int, measure: Measure, others: Sequence[int], named: Sequence[str]
) -> Reply | None:
    """What is asked for by an attribute word that does not stand for one number."""
    scene, words, name = judge.scene, judge.words, measure.attribute
    if name == "equation":
        return equation(scene, words)
    if name == "ratio":
        return _ratio(judge, others, measure.by or next(iter(named), "mass"))
    if scene.told(number, "awaited"):
        raise Objection(words.sentence("need_owner", attribute=words.name(name)), "clarify", certain=False)
    if name == "composition":
        return _composition(judge, number)
    if name == "name" and trials.is_unknown(scene, number):
        return identity(judge, number, True)
    value = judge.value(
        main if (main := scene.main_part(number)) and name in ("name", "formula") else number, name
    )
    if value is None:
        raise Objection(
            words.say("not_known", attribute=words.name(name), thing=words.thing(scene, number)),
            certain=False,
        )
    steps = judge.is_a(number, str(value))[1] if name == "state" else ()
    return _answer(judge.stating(number, name, value), [str(value)], steps)


def _ratio(judge: Judge, numbers: Sequence[int], name: str) -> Reply | None:
    scene, words = judge.scene, judge.words
    if len(numbers) < 2:
        return None
    if len(scene.connected(numbers[:1])) == 1:
        scene = problems.with_process(scene, numbers[0])
        for process in (n for n in scene.connected(numbers[:1]) if scene.told(n, "process")):
            problems.choose_limiting(scene, process)
    first, second = (Variable(scene.find(number), name) for number in numbers[:2])
    goal = Variable(first.item, "ratio")
    solver = Solver(scene, numbers[:2], [Law((leaf(goal), Node("/", (leaf(first), leaf(second)))))])
    if (known := solver.solve(goal)) is None:
        return None
    value = known[goal].value
    names = {"first": words.thing(scene, first.item), "second": words.thing(scene, second.item)}
    text = words.sentence("ratio", attribute=words.name(name), value=written(value, 4), **names)
    steps = Working(scene, words, known).lines(derivation(goal, known))
    return Reply("answer", text, text.rstrip("."), value=value, unit="", steps=tuple(steps))


def _composition(judge: Judge, number: int) -> Reply | None:
    scene, words = judge.scene.copy(), judge.words
    parts = scene.parts(number)
    for stuff in scene.network.expert.constituents(whole) if (whole := scene[number].identity) else ():
        structure.contain(scene, part := scene.new(identity=stuff), number)
        parts.append(scene.find(part))
    shares = {words.noun(scene, part): Judge(scene, words).value(part, "mass_fraction") for part in parts}
    rows = [[name, 100 * share] for name, share in shares.items() if isinstance(share, float)]
    if not rows or len(rows) < len(shares):
        return None
    listed = words.listed(words.say("share", thing=name, value=f"{percent:.2f}%") for name, percent in rows)
    text = words.sentence("composition", thing=words.thing(scene, number), shares=listed)
    return Reply("answer", text, text.rstrip("."), ["part", "percent"], rows)
