"""Ties a meaning to a schema, which makes it a selection.

Each phrase becomes a draft. A draft takes in the drafts of its modifiers by joining their tables, or by
nesting them where a join would change what they mean. A module reads one construction, and reaches the
phrases inside it, and whatever an earlier turn supplies, through the scope.
"""
