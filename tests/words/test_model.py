"""Those that need the model run where REJOINDER_WORDS_MODEL names it, as it does under .ci/run."""

import subprocess
import sys

import pytest

from rejoinder import _word_model
from rejoinder.words import similarities

QUESTIONS = ("What are the total takings?", "What is the average salary?", "amount by patch", "total amount")


@pytest.fixture
def model(installed_model, monkeypatch):
    if not installed_model:
        pytest.skip("REJOINDER_WORDS_MODEL is not set")
    monkeypatch.setenv("REJOINDER_WORDS_MODEL", installed_model)
    return installed_model


def install(*arguments):
    command = [sys.executable, "-m", "rejoinder", "install-words", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_without_the_model_there_are_no_similarities():
    assert similarities("takings", ["amount"]) is None


def test_a_folder_without_the_model_is_refused(tmp_path):
    done = install(str(tmp_path))
    assert done.returncode != 0
    assert "model_quantized.onnx" in done.stderr or ".[words]" in done.stderr
    assert similarities("takings", ["amount"]) is None


def test_the_model_is_asked_only_about_an_unknown_word(orders, monkeypatch):
    asked = []
    monkeypatch.setattr(_word_model, "similarities", lambda phrase, _: asked.append(phrase))
    orders.say("total amount by region")
    assert asked == []
    orders.say("total takings")
    assert "takings" in asked


def test_the_model_knows_what_is_alike(model):
    wage, region = similarities("salary", ["wage", "region"])
    assert wage > region + 0.2


def test_the_model_orders_the_choices(model, chat, monkeypatch):
    def choices(question):
        pets = chat("pets.csv", "pet,vet fee,food cost,grooming cost\nRex,90,20,5\nTom,40,10,0\n")
        return pets.say(question).choices

    assert choices("What is the total meal tab?")[0] == "food cost"
    with_it = choices("What is the total overhead?")
    monkeypatch.delenv("REJOINDER_WORDS_MODEL")
    without_it = choices("What is the total overhead?")
    assert with_it != without_it and set(with_it) == set(without_it)


def test_the_model_changes_no_kind_of_reply(model, chat, monkeypatch):
    with_it = [chat().say(question).kind for question in QUESTIONS]
    monkeypatch.delenv("REJOINDER_WORDS_MODEL")
    assert with_it == [chat().say(question).kind for question in QUESTIONS]
    assert with_it.count("answer") == 1


def test_the_model_is_installed_from_a_folder(model, monkeypatch):
    monkeypatch.delenv("REJOINDER_WORDS_MODEL")
    assert install(model).returncode == 0
    assert similarities("salary", ["wage"]) is not None
