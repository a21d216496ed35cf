"""Collects a domain's verbs and rules, and checks each as it is declared."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

from rejoinder.plugin import Domain, Reasoner
from rejoinder.reply import Reply
from rejoinder_plugins.actions.declarations import (
    BUILT_IN,
    NAME,
    TEXT,
    AnyFiller,
    Count,
    Filler,
    Flag,
    OwnRule,
    Role,
    Things,
    Verb,
    are_words,
)

_Function = TypeVar("_Function", bound=Callable[..., str | Reply | None])
_Meaning = TypeVar("_Meaning", bound=Callable[..., Any])
_PARTS = ("word", "digits", "number", "date", "time", "duration")
_FILLERS = (
    "TEXT, NAME, NUMBER, MONEY, DATE, PAST_DATE, TIME, DURATION, Count(...), Flag(...), a Things or a Filler"
)


class Actions:
    """Offer `domain()` from the `rejoinder_domains` hook."""

    def __init__(self, name: str, description: str = "", examples: Sequence[str] = ()) -> None:
        self._name, self._description, self._examples = name, description, examples
        self._verbs: list[Verb] = []
        self._rules: list[OwnRule] = []

    def verb(
        self, *phrases: str, destructive: bool = False, **roles: Role | Sequence[str] | bool
    ) -> Callable[[_Function], _Function]:
        """Declare a function as a verb. It is called with the state, and a keyword for each role.

        `nouns=[...]` and `question=True` are options, but a role may have either name.
        """
        if not phrases or not are_words(phrases):
            raise TypeError('give the verb its words: @actions.verb("add", ...)')
        options: dict[str, Any] = {
            name: roles.pop(name)
            for name in ("nouns", "question")
            if not isinstance(roles.get(name, Role(TEXT)), Role)
        }
        nouns, is_question = options.get("nouns", ()), bool(options.get("question"))

        def declare(function: _Function) -> _Function:
            signature = inspect.signature(function)
            for mistake in _mistakes(function, roles, nouns, is_question and destructive):
                raise TypeError(f'{_place(function)}{mistake} (in the verb "{phrases[0]}")')
            defaults = frozenset(name for name, p in signature.parameters.items() if p.default is not p.empty)
            cases = {name: role for name, role in roles.items() if isinstance(role, Role)}
            self._verbs.append(
                Verb(phrases, function, cases, defaults, destructive, tuple(nouns), is_question)
            )
            return function

        return declare

    def rule(
        self, pattern: str, filler: AnyFiller, critic: Callable[..., object] = lambda *_: True
    ) -> Callable[[_Meaning], _Meaning]:
        """Declare a way to say a filler's value. The function and `critic` get the pattern's `{parts}`."""

        def declare(meaning: _Meaning) -> _Meaning:
            for mistake in _mistakes_in_rule(pattern, filler, meaning, critic):
                raise TypeError(f'{_place(meaning)}{mistake} (in the rule "{pattern}")')
            self._rules.append(OwnRule(pattern, filler, meaning, critic))
            return meaning

        return declare

    def domain(self) -> Domain:
        for mistake in self._loose_ends():
            raise TypeError(mistake)
        return Domain(self._name, self._description, build=self._build)

    def _loose_ends(self) -> Iterator[str]:
        read = [rule.filler for rule in self._rules]
        for verb in self._verbs:
            for name, role in verb.roles.items():
                if isinstance(role.filler, Filler) and role.filler not in read:
                    yield f'no rule reads the Filler of the role "{name}" (in the verb "{verb.phrases[0]}")'
        taken = [role.filler for verb in self._verbs for role in verb.roles.values()]
        nouns = [
            f.noun if isinstance(f, Things) else f.words[0]
            for f in (*read, *taken)
            if isinstance(f, Things | Filler)
        ]
        known = dict.fromkeys([*_PARTS, *(noun.replace(" ", "_") for noun in nouns)])
        for rule in self._rules:
            for part in set(re.findall(r"{(.*?)}", rule.pattern)).difference(known):
                yield f'{{{part}}} is none of {", ".join(known)} (in the rule "{rule.pattern}")'

    def _build(self) -> Reasoner:
        from rejoinder_plugins.actions.reasoner import ActingReasoner

        return ActingReasoner(self._verbs, self._rules, self._examples, f"{self._name} {self._description}")


def _place(function: Callable[..., Any]) -> str:
    code = getattr(function, "__code__", None)
    return f"{code.co_filename}:{code.co_firstlineno}: " if code else ""


def _is_a_filler(filler: object) -> bool:
    return isinstance(filler, Things | Count | Flag | Filler) or (
        isinstance(filler, str) and filler in BUILT_IN
    )


def _mistakes(
    function: Callable[..., Any], roles: Mapping[str, object], nouns: object, is_contrary: bool
) -> Iterator[str]:
    if not are_words(nouns):
        yield 'nouns must be a list of words, as in nouns=["room"]'
    if is_contrary:
        yield "a question changes nothing, so it cannot be destructive"
    for name, role in roles.items():
        if not isinstance(role, Role):
            yield f'declare the role "{name}" as {name}=Role(...)'
        elif not _is_a_filler(role.filler):
            yield f'the role "{name}" is filled by {role.filler!r}, which is not {_FILLERS}'
        elif isinstance(role.filler, Count) and not (role.filler.words and are_words(role.filler.words)):
            yield f'the role "{name}" must say what it counts, as in Count("person", "people")'
        elif isinstance(role.filler, Flag) and not are_words((*role.filler.words, *role.filler.opposites)):
            yield f'the role "{name}" must give its Flag words, as in Flag("direct", "nonstop")'
        elif not are_words(role.markers):
            yield f'the markers of the role "{name}" must be separate words, as in Role(DATE, "to", "until")'
    try:
        inspect.signature(function).bind(None, **roles)
    except TypeError as fault:
        name = getattr(function, "__name__", "the function")
        yield f"{name} must take the state, then the roles that its verb declares: {fault}"


def _mistakes_in_rule(pattern: object, filler: object, *functions: Callable[..., Any]) -> Iterator[str]:
    symbols = pattern.split() if isinstance(pattern, str) else []
    if not symbols or not all(re.fullmatch(r"{\w+}|[^{}]+", symbol) for symbol in symbols):
        yield "a pattern is words and {parts}, with spaces between them"
    if not _is_a_filler(filler) or filler in (TEXT, NAME):
        yield f"a rule fills any of {_FILLERS.removeprefix('TEXT, NAME, ')}"
    parts = [symbol for symbol in symbols if symbol.startswith("{")]
    for function in functions:
        try:
            inspect.signature(function).bind(*parts)
        except TypeError:
            yield f"the function and the critic must each take {len(parts)} arguments, one for each {{part}}"
