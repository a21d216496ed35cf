"""States of ordered rewriting rules, with registers, push and pop, and backtracking steered by messages."""

from __future__ import annotations

from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias, TypeVar

from rejoinder_plugins.japanese.platon.patterns import Pattern, root_of

BLIND_ALLEY = "no rule applies"
OUT_OF_STEPS = "out of steps"


@dataclass(frozen=True)
class Next:
    """Go on in `state` with a new structure, and with `registers` set."""

    state: str
    structure: Iterable[Any]
    score: float = 0.0
    registers: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Branch(Next):
    """Like Next, but a decision point: control comes back here, to try the next match or rule.

    With `retry_on`, any other failure message passes this point by, since trying again here cannot cure it.
    """

    retry_on: Collection[str] | None = None


class Pop(NamedTuple):
    """End this level with a result."""

    value: Any
    score: float = 0.0


class Fail(NamedTuple):
    """Go back to the last decision point that takes this message, or else to the rule that pushed."""

    message: str


class Failure(Exception):
    """A pushed state found nothing. A rule that does not catch this fails with the same message."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message


End: TypeAlias = Next | Pop | Fail
Action: TypeAlias = Callable[..., End | list[End] | None]
_A = TypeVar("_A", bound=Action)


class _Rule(NamedTuple):
    pattern: Pattern
    action: Action


@dataclass
class _Run:
    states: Mapping[str, list[_Rule]]
    context: Any
    steps_left: int
    beam: int


class Grammar:
    def __init__(self) -> None:
        self._states: dict[str, list[_Rule]] = {}

    def rule(self, state: str, pattern: str) -> Callable[[_A], _A]:
        """Add a rule after the state's earlier ones.

        The action gets a Step and the pattern's names. It returns an end, a list of ends that are all
        followed, or None or an empty list if its semantic test fails, which leaves the next rule to try.
        """

        def register(action: _A) -> _A:
            self._states.setdefault(state, []).append(_Rule(Pattern(pattern), action))
            return action

        return register

    def run(
        self, state: str, structure: Iterable[Any], context: Any = None, steps: int = 20_000, beam: int = 8
    ) -> list[Pop]:
        """The best `beam` results, ties in the order found. Raises Failure if there is none."""
        return Step(_Run(self._states, context, steps, beam), {}).push(state, structure)


@dataclass(frozen=True)
class Step:
    """What an action sees of the machine."""

    _run: _Run
    registers: Mapping[str, Any]

    @property
    def context(self) -> Any:
        return self._run.context

    def push(self, state: str, structure: Iterable[Any], **registers: Any) -> list[Pop]:
        """Analyse a part from another state, one level down, and return its results, best first."""
        search = _search(self._run, Next(state, structure, registers=registers), {}, 0.0)
        results = []
        while True:
            try:
                results.append(next(search))
            except StopIteration as stop:
                if not results:
                    raise Failure(stop.value) from None
                return sorted(results, key=lambda result: -result.score)[: self._run.beam]


def _search(run: _Run, end: End, registers: Mapping[str, Any], score: float) -> Generator[Pop, None, str]:
    """Yield the results that follow from an end, and return the last failure message, if there was one."""
    while isinstance(end, Next):
        run.steps_left -= 1
        if run.steps_left < 0:
            return OUT_OF_STEPS
        registers, score = {**registers, **end.registers}, score + end.score
        message = BLIND_ALLEY
        for ends in _applicable(Step(run, registers), run.states[end.state], tuple(end.structure)):
            committed = not isinstance(ends[-1], Branch)
            for option in ends[:-1] if committed else ends:
                message = yield from _search(run, option, registers, score)
                if message == OUT_OF_STEPS or not _retries(option, message):
                    return message
            if committed:
                end = ends[-1]
                break
        else:
            return message
    if isinstance(end, Fail):
        return end.message
    yield Pop(end.value, score + end.score)
    return ""


def _applicable(step: Step, rules: list[_Rule], structure: tuple[Any, ...]) -> Iterator[list[End]]:
    roots = set(map(root_of, structure))
    for pattern, action in rules:
        for bindings in pattern.matches(structure) if pattern.could_match(roots) else ():
            try:
                ends = action(step, **bindings)
            except Failure as failure:
                ends = None if failure.message == BLIND_ALLEY else Fail(failure.message)
            if ends is not None and ends != []:
                yield ends if isinstance(ends, list) else [ends]


def _retries(option: End, message: str) -> bool:
    wanted = option.retry_on if isinstance(option, Branch) else None
    return wanted is None or not message or message in wanted
