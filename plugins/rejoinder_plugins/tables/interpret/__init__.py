"""Ties a meaning to a schema, which makes it a selection.

Each phrase becomes a draft. A draft takes in the drafts of its modifiers by joining their tables, or by
nesting them where a join would change what they mean. Phrases nest, so these modules call one another.
"""
