"""Questions that compare things on a scale."""

from __future__ import annotations

from rejoinder.meanings import Quality
from rejoinder.reply import Reply
from rejoinder_plugins.network.things.answering.questions import Question
from rejoinder_plugins.network.things.phrases import Noun
from rejoinder_plugins.network.things.reading import values
from rejoinder_plugins.network.things.wording import Objection


def comparison(question: Question, things: list[Noun], quality: Quality) -> Reply | None:
    judge = question.judge
    if not quality.known:
        raise Objection(question.words.say("unknown_word", words=quality.word), certain=False)
    # In "that of water", the pronoun stands for the attribute.
    things = [noun for noun in things if not (noun.pronoun and noun.link == "than" and len(things) > 2)]
    items = [question.item(noun) for noun in things if noun.item is not None or noun.words]
    owner = question.reader.floating.owners.of_lone_attribute()
    items = items or ([] if owner is None else [owner])
    if not items and not question.yes_or_no:
        leaves = (
            leaf for number in question.reader.references.salient() for leaf in question.scene.leaves(number)
        )
        items = [leaf for leaf in dict.fromkeys(leaves) if question.scene[leaf].identity][:2]
        if (replaced := question.scene.world.replaced) and len(items) == 1:
            items.append(question.scene.new(identity=replaced))
    if not items or len(items) + len(question.standards) < 2:
        return None
    if any(measure.quantity for noun in things for measure in noun.measures) and question.standards:
        return None
    attribute, upward = judge.scale_of(
        quality, question.named_attributes() or _implied_attributes(question, quality), items
    )
    if question.standards and not question.scene.network.fits(attribute, question.standards[0].unit):
        return None
    network = question.scene.network
    theirs = next(
        (name for name in question.named_attributes()[1:] if attribute not in network.meanings(name)), ""
    )
    if (
        theirs
        and not question.standards
        and not (
            question.yes_or_no and network.attribute(theirs).measure == network.attribute(attribute).measure
        )
    ):
        return None
    if question.yes_or_no:
        sign, reason, steps = judge.compare(
            attribute,
            items[0],
            values.given_of(question.scene, question.words, question.standards[0], attribute)
            if question.standards
            else items[-1],
            theirs,
        )
        return judge.verdict(
            None if sign is None else sign == (1 if upward else -1), reason, steps or [reason]
        )
    for item in items:
        results = [judge.compare(attribute, item, other) for other in items if other != item]
        if all(sign == (1 if upward else -1) for sign, _, _ in results):
            name = question.words.noun(question.scene, item)
            text = " ".join(
                [question.words.sentence("did", things=name), *(reason for _, reason, _ in results)]
            )
            return Reply(
                "answer",
                text,
                results[0][1].rstrip("."),
                rows=[[name]],
                steps=tuple(s for r in results for s in r[2]),
            )
    return judge.verdict(None)


def _implied_attributes(question: Question, quality: Quality) -> list[str]:
    """After a question about an attribute, "is it higher" is about that attribute."""
    return [question.last_goal.attribute] if question.last_goal and len(quality.concept) == 1 else []
