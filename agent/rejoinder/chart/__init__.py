"""A chart parser for any context-free grammar, after Pratt's LINGOL (1975, sections 2.2 to 2.4)."""

from rejoinder.chart._forest import Derivation, Edge, Forest
from rejoinder.chart._grammar import Grammar
from rejoinder.chart._parser import ChartLimitError, parse
from rejoinder.chart._rule import Rule

__all__ = ["ChartLimitError", "Derivation", "Edge", "Forest", "Grammar", "Rule", "parse"]
