"""Random theories and stories, checked against simple models that share no code with the engine."""

import random
from itertools import product

import pytest

from rejoinder_plugins.network.links.logic.pages import PAGE, Draft, Pages

PROPERTIES = ("red", "big", "calm", "wet", "young")


def said(literal):
    return f"{'' if literal[1] else 'not '}{literal[0]}"


def models(clauses):
    worlds = (dict(zip(PROPERTIES, values, strict=True)) for values in product((True, False), repeat=5))
    return [w for w in worlds if all(any(w[word] == sign for word, sign in clause) for clause in clauses)]


def chained(rules):
    known = set()
    while fresh := {head for body, head in rules if known.issuperset(body)} - known:
        known |= fresh
    return known


@pytest.mark.parametrize("seed", range(12))
def test_answers_are_entailed_and_include_all_that_forward_chaining_finds(told, seed):
    chance = random.Random(seed)
    conversation, rules, clauses = told(), [], []
    for _ in range(9):
        head, *body = [
            (word, chance.random() < 0.7) for word in chance.sample(PROPERTIES, chance.randint(1, 3))
        ]
        conditions = " and ".join(f"they are {said(literal)}" for literal in body).replace(
            "they are", "someone is", 1
        )
        sentence = f"If {conditions} then they are {said(head)}." if body else f"Hal is {said(head)}."
        clause = [head, *((word, not sign) for word, sign in body)]
        if conversation.say(sentence).kind == "ack":
            rules.append((body, head))
            clauses.append(clause)
        else:
            assert not models([*clauses, clause]), f"{sentence} was refused, but is consistent"
    derived = chained(rules)
    for word in PROPERTIES:
        truth = conversation.say(f"Is Hal {word}?").truth
        if truth == "unknown":
            assert not derived & {(word, True), (word, False)}
        else:
            assert all(world[word] == (truth == "yes") for world in models(clauses))


@pytest.mark.parametrize("seed", range(6))
def test_a_story_agrees_with_a_simulation(told, seed):
    chance = random.Random(seed)
    places, things = ("forge", "orchard", "chapel", "quarry"), ("lute", "kettle", "amulet")
    at = {"Ximena": "forge", "Osric": "orchard", "Thaddeus": "chapel"}
    conversation = told(*(f"{person} went to the {place}." for person, place in at.items()))
    holders, routes = {}, {thing: [] for thing in things}
    for _ in range(25):
        person, thing = chance.choice(list(at)), chance.choice(things)
        company = [other for other in at if other != person and at[other] == at[person]]
        if chance.random() < 0.5:
            at[person] = chance.choice(places)
            sentence = f"{person} {chance.choice(['moved', 'hurried', 'went back'])} to the {at[person]}."
        elif holders.get(thing) == person and company:
            holders[thing], sentence = company[0], f"{person} handed the {thing} to {company[0]}."
        elif holders.get(thing) == person:
            holders[thing], sentence = None, f"{person} {chance.choice(['left', 'put down'])} the {thing}."
        elif holders.get(thing) is None and routes[thing][-1:] in ([], [at[person]]):
            holders[thing], sentence = person, f"{person} picked up the {thing}."
        else:
            continue
        assert conversation.say(sentence).kind == "ack"
        for held, holder in holders.items():
            if holder and routes[held][-1:] != [at[holder]]:
                routes[held].append(at[holder])
    for person, place in at.items():
        assert conversation.say(f"Where is {person}?").rows == [[place]]
        carried = sorted([thing] for thing, holder in holders.items() if holder == person)
        assert sorted(conversation.say(f"What is {person} carrying?").rows) == carried
    for thing, route in routes.items():
        assert conversation.say(f"Where is the {thing}?").rows == [[place] for place in route[-1:]]
        if len(route) > 1:
            assert conversation.say(f"Where was the {thing} before the {route[-1]}?").rows == [[route[-2]]]


def test_a_paged_list_behaves_as_a_list():
    chance, pages, model = random.Random(0), Pages(Draft({})), list(range(5 * PAGE))
    for entry in model:
        pages.append("list", entry)
    for entry in {*range(PAGE, 2 * PAGE), *chance.sample(model, PAGE)}:
        pages.remove("list", entry)
        model.remove(entry)
    assert list(pages.newest_first("list")) == model[::-1]
    for limit in range(-1, 5 * PAGE + 1, 7):
        assert list(pages.sorted_from("list", limit.__ge__)) == [
            entry for entry in model[::-1] if entry <= limit
        ]
