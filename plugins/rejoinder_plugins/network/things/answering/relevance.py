"""Keeps a question about something else from being answered about the thing last spoken of."""

from __future__ import annotations

from collections.abc import Collection

from rejoinder_plugins.network.things.phrases import Noun, Verb
from rejoinder_plugins.network.things.reading.reader import Reader
from rejoinder_plugins.network.things.wording import Objection


def check(reader: Reader, known_before: Collection[int]) -> None:
    """Object to a strange word in a bare question. A word problem may have any, as its story."""
    said = [noun for noun in reader.nouns if not noun.pronoun]
    if reader.in_company or reader.has_values or any(noun.identity or noun.recipe for noun in said):
        return
    strange = [" ".join(noun.words) for noun in reader.nouns if _is_stranger(noun, known_before)]
    in_our_terms = any(noun.concepts for noun in said) or any(
        measure.unit or measure.attribute not in ("", "quantity") for measure in reader.measures
    )
    if not in_our_terms:
        strange += [verb.event.word for verb in reader.row if isinstance(verb, Verb) and not verb.event.known]
    if strange:
        raise Objection(reader.words.say("unknown_word", words=strange[0]), certain=False)


def _is_stranger(noun: Noun, known_before: Collection[int]) -> bool:
    """A definite phrase may be a new name for what is on the bench, but "a banana" is not."""
    points = noun.concepts or noun.definite or noun.words == ["thing"] or noun.item in known_before
    return bool(noun.words) and not points
