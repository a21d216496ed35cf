"""What speaks for a way of reading, and what ends one."""

Evidence = list[tuple[str, float]]
"""Named features, each with the score that it has before any learning."""


class Misfit(Exception):
    """This way of reading leads nowhere. `words` are those to blame, if the user should be told of them."""

    def __init__(self, *words: str, reason: str = "") -> None:
        self.words, self.reason = words, reason
