"""A small engine after PLATON (Tsujii 1978, chapter II). It knows nothing of Japanese."""

from rejoinder_plugins.japanese.platon.machine import Branch, End, Fail, Failure, Grammar, Next, Pop, Step
from rejoinder_plugins.japanese.platon.patterns import Pattern

__all__ = ["Branch", "End", "Fail", "Failure", "Grammar", "Next", "Pattern", "Pop", "Step"]
