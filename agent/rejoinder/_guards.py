"""Stands between the agent and the objects that plugins return, so that one that fails is passed over."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, cast

from rejoinder._plugins import FAULTS, Plugins
from rejoinder.plugin import Analysis, Parser, Proposal, Reading, Reasoner, Speller
from rejoinder.reply import RejoinderError
from rejoinder.turn import Turn
from rejoinder.words import Vocabulary


class NoSpeller(Speller):
    def corrections(self, word: str, known: Sequence[Collection[str]]) -> Sequence[tuple[str, float]]:
        return ()


class NoParser(Parser):
    def read(self, sentence: str, vocabulary: Vocabulary, speller: Speller | None, recover: bool) -> Analysis:
        return Analysis(())


class NoReasoner(Reasoner):
    def __init__(self) -> None:
        self.vocabulary = Vocabulary()

    def propose(self, readings: Sequence[Reading], turn: Turn) -> Iterable[Proposal]:
        return ()


class _Guard:
    """Acts as the first of some named objects. A call that fails is reported, and put to the next.

    The last resort is `stand_in()`. If that gives None, the fault ends the turn in a reply of kind error.
    """

    def __init__(
        self, plugins: Plugins, objects: Sequence[tuple[str, object]], stand_in: Callable[[], object | None]
    ) -> None:
        self._plugins, self._objects, self._stand_in = plugins, objects, stand_in

    def __getattr__(self, name: str) -> Any:
        value = getattr(self._objects[0][1], name)
        return partial(self._call, name) if callable(value) else value

    def _call(self, method: str, *arguments: Any, **keywords: Any) -> Any:
        for culprit, target in self._objects:
            try:
                result = getattr(target, method)(*arguments, **keywords)
                return list(result) if isinstance(result, Iterator) else result
            except RejoinderError:
                raise
            except FAULTS as fault:
                self._plugins.report(self._owner(fault) or culprit, f"failed in {method}", fault)
                last = fault
        if (stand_in := self._stand_in()) is None:
            raise last if isinstance(last, Exception) else RuntimeError("a plugin tried to exit")
        return getattr(stand_in, method)(*arguments, **keywords)

    def _owner(self, fault: BaseException) -> str | None:
        """A parser calls a domain's vocabulary, and must not take the blame for it."""
        owner, trace = None, fault.__traceback__
        while trace is not None:
            if isinstance(caller := trace.tb_frame.f_locals.get("self"), Vocabulary):
                owner = f"vocabulary {type(caller).__module__}.{type(caller).__name__}"
            trace = trace.tb_next
        return owner


def guarded_speller(plugins: Plugins) -> Speller | None:
    spellers = _named(plugins.offers("rejoinder_spelling"))
    return cast(Speller, _Guard(plugins, spellers, NoSpeller)) if spellers else None


def guarded_parser(plugins: Plugins, line: str, sole_domain: bool) -> Parser:
    parsers = _named(plugins.offers("rejoinder_parser", text=line))
    if not parsers:
        raise RejoinderError("No installed parser reads that language.")
    return cast(Parser, _Guard(plugins, parsers, lambda: None if sole_domain else NoParser()))


def guarded_reasoner(plugins: Plugins, domain: str, reasoner: Reasoner, sole: Callable[[], bool]) -> Reasoner:
    guard = _Guard(plugins, [(f"domain {domain}", reasoner)], lambda: None if sole() else NoReasoner())
    return cast(Reasoner, guard)


def _named(offers: Iterable[tuple[str, object]]) -> list[tuple[str, object]]:
    return [(f"plugin {name}", offered) for name, offered in offers]
