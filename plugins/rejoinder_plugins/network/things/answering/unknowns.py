"""Answers about what a thing is, or may be, and how to find out."""

from __future__ import annotations

from collections.abc import Sequence

from rejoinder.reply import Reply
from rejoinder_plugins.network.expert import Identity
from rejoinder_plugins.network.things.answering.answers import full_label, in_words
from rejoinder_plugins.network.things.answering.checks import Judge
from rejoinder_plugins.network.things.answering.descriptions import contents
from rejoinder_plugins.network.things.model import trials
from rejoinder_plugins.network.things.solving import identification
from rejoinder_plugins.network.things.wording import MARKS

MOST_LISTED = 8


def identity(judge: Judge, number: int, by_kind: bool) -> Reply:
    scene, words = judge.scene, judge.words
    if scene.told(number, "container"):
        return contents(scene, words, number)
    if scene.told(number, scene.roles.main) and trials.is_unknown(scene, scene.top(number)):
        number = scene.top(number)
    if trials.is_unknown(scene, number):
        return _candidates(judge, number)
    if scene.parts(number):
        return contents(scene, words, number)
    label = full_label(scene, words, number)
    if by_kind:
        return in_words(words.sentence("is", thing=words.say("it"), kind=label), [words.noun(scene, number)])
    found = [
        k for k in judge.kinds(number) if k not in MARKS and k in scene.network.definition.settings["nouns"]
    ]
    narrowest = [
        k
        for k in found
        if not any(other != k and k in scene.network.concepts.lineage(other) for other in found)
    ]
    return in_words(
        words.sentence("is", thing=label, kind=words.listed(map(words.kind, narrowest or ["material"]))),
        [words.thing(scene, number)],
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
        return in_words(words.say("no_candidates", thing=thing))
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
    return in_words(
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
    if len(stuffs) == 1 and (test := identification.test_for(scene, words, stuffs[0])):
        return in_words(test)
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
    return in_words(
        "\n".join(lines) or words.say("no_test", things=words.listed(words.name(s.label) for s in stuffs))
    )
