"""Short names for the columns of a survey, whose headers are whole questions."""

from __future__ import annotations

import re

_YOU = (
    r"(?:do|does|did|are|is|was|were|have|has|had|would|will|can|could) "
    r"(?:you|your)(?: (?:ever|currently|usually|normally|typically|personally|been|an?))* "
)
_SHORTENINGS = [
    (re.compile(pattern), short)
    for pattern, short in (
        (rf"how many (.+?) {_YOU}(?:have|own)", r"number of \1"),
        (rf"how {_YOU}(?:like|rate|describe|prefer) (.+)", r"\1"),
        (r"which of (?:the following|these) best describes (.+)", r"\1"),
        (rf"(?:what|which) (\w+(?: \w+)?) {_YOU}(?:\w+ )?(?:in|for|at|from)", r"\1"),
        (r"(?:what|which|who|when) (?:is|are|was|were) (.+)", r"\1"),
        (rf"((?:how|what|which|where|when|why)\b.*?) ?{_YOU}(.*)", r"\1 \2"),
        (rf"{_YOU}(.+)", r"\1"),
    )
]
_UNSAID = re.compile(r"^the |\byour?\b")


def short_name(question: str) -> str:
    """ "Do you ever drink tea?" is "drink tea", and "What is your age?" is "age"."""
    text = question.rstrip("? ")
    for pattern, short in _SHORTENINGS:
        if match := pattern.fullmatch(text) or pattern.fullmatch(f"{text} "):
            text = match.expand(short)
            break
    return " ".join(_UNSAID.sub("", text).split()) or question
