import random
from pathlib import Path

import pytest

LINES = Path(__file__).with_name("sentences.txt").read_text(encoding="utf-8").splitlines()
PAIRS = dict(line.split(" => ") for line in LINES if not line.startswith("#"))


def test_everyday_sentences(translate):
    assert {english: translate(english).text for english in PAIRS} == PAIRS


@pytest.mark.parametrize(
    ("english", "french"),
    [
        ("The boy who has no shoes buys bread.", "Le garçon qui n'a pas de chaussures achète du pain."),
        ("The boy who has shoes buys no bread.", "Le garçon qui a des chaussures n'achète pas de pain."),
        ("I don't know the girl who sells eggs.", "Je ne connais pas la fille qui vend des œufs."),
        ("I don't want to buy eggs.", "Je ne veux pas acheter d'œufs."),
        ("I didn't stop to buy eggs.", "Je ne me suis pas arrêté pour acheter des œufs."),
        ("The aunts whose dog died are sad.", "Les tantes dont le chien est mort sont tristes."),
    ],
)
def test_negation_and_agreement_stay_in_their_clause(translate, english, french):
    assert translate(english).text == french


@pytest.mark.parametrize(
    ("english", "french"),
    [
        (
            "I bought a pear and a knife and I ate it.",
            "J'ai acheté une poire et un couteau et je l'ai mangée.",
        ),
        ("I have a house. It is white.", "J'ai une maison. Elle est blanche."),
        ("It is white.", "C'est blanc."),
    ],
)
def test_it_takes_the_gender_of_what_it_stands_for(translate, english, french):
    assert translate(english).text == french


@pytest.mark.parametrize(
    ("english", "french"),
    [("He read the letter.", "Il a lu la lettre."), ("They read the letter.", "Ils lisent la lettre.")],
)
def test_english_agreement_tells_the_tense(translate, english, french):
    assert translate(english).text == french


@pytest.mark.parametrize(
    ("english", "named"),
    [
        ("The wombat is asleep.", '"wombat"'),
        ("Zoltan is tired.", '"Zoltan"'),
        ("The dog is hungy.", 'nearest that I have: "hungry"'),
        ("He looks down on me.", '"look down on"'),
        ("She seems the dog.", '"seem" with the object "dog"'),
        ("the apple book", "compound noun"),
        ("I saw him and her.", "object pronoun joined"),
        ("She draws a horse and a conclusion.", "different French verbs"),
        ("Yes, he is.", "left out"),
        ("Dog is happy.", "no article"),
        ("The wine is good, the bread is bad.", "the bread is bad"),
        ("[bold]", '"["'),
        ("", "no words"),
        ("very " * 50 + "big", "40 words"),
    ],
)
def test_what_is_lacking_is_named(translate, english, named):
    reply = translate(english)
    assert reply.kind == "unknown"
    assert named in reply.text


@pytest.mark.parametrize("word", ["very", "really", "only", "also", "still", "never", "already", "too"])
def test_no_word_is_passed_over(translate, word):
    plain, longer = translate("She is tired."), translate(f"She is {word} tired.")
    assert longer.kind == "answer"
    assert len(longer.text.split()) > len(plain.text.split())


def test_jumbled_sentences_never_fault(translate):
    dice = random.Random(7)
    sentences = [english.rstrip(".?!").split() for english in PAIRS]
    for _ in range(300):
        first, second = dice.choice(sentences), dice.choice(sentences)
        words = first[: dice.randint(1, len(first))] + second[dice.randrange(len(second)) :]
        assert translate(" ".join(words)).kind in ("answer", "unknown"), words
