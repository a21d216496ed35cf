"""Settles what a sentence means: two readers propose selections, and the check passes or fails each.

The reader of figures goes by the types of the phrases, and the interpreter by the tree of the sentence. Where
they agree, there is little room for doubt.
"""
