"""Ties the recursion: gives a scope the readers of phrases and of modifiers."""

from rejoinder_plugins.tables.interpret import modifiers, phrases
from rejoinder_plugins.tables.interpret.scope import Scope


class DescendingScope(Scope):
    describe = phrases.describe
    restrict = modifiers.restrict
    apply_all = modifiers.apply_all
    attach = modifiers.attach
