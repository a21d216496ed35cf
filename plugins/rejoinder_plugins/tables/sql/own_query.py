"""Vets a query that the user wrote. The engine's own guards stand behind this, which words the refusals."""

from __future__ import annotations

from itertools import pairwise

from sqlglot import Dialect
from sqlglot.errors import TokenError
from sqlglot.tokenizer_core import Token, TokenType

from rejoinder.reply import RejoinderError
from rejoinder_plugins.tables.engines.engine import Engine

ONLY_SELECT = "/sql runs one SELECT, and never changes your data."
_STARTS = frozenset({TokenType.SELECT, TokenType.WITH, TokenType.VALUES, TokenType.FROM, TokenType.L_PAREN})
_WRITING = frozenset({TokenType.INSERT, TokenType.UPDATE, TokenType.DELETE, TokenType.MERGE, TokenType.INTO})


def vetted(sql: str, engine: Engine) -> str:
    """The query as it is to be run, with no semicolon or comment at its end."""
    try:
        tokens = Dialect.get_or_raise(engine.dialect.name).tokenize(sql)
    except TokenError:
        raise RejoinderError("That query has a quotation mark or a comment that is not closed.") from None
    while tokens and tokens[-1].token_type is TokenType.SEMICOLON:
        tokens.pop()
    kinds = [token.token_type for token in tokens]
    if not kinds or kinds[0] not in _STARTS or TokenType.SEMICOLON in kinds or _WRITING.intersection(kinds):
        raise RejoinderError(ONLY_SELECT)
    if (TokenType.TABLE, TokenType.L_PAREN) in pairwise(kinds):
        raise RejoinderError("/sql does not call table functions, which can reach past the open tables.")
    if any(sql[token.start - 2 : token.start].lower() == "u&" for token in tokens if _is_a_name(token)):
        raise RejoinderError("/sql does not take names that are written with U& escapes.")
    words = {token.text.lower() for token in tokens if token.token_type is not TokenType.STRING}
    called = {one.text.lower() for one, other in pairwise(tokens) if other.token_type is TokenType.L_PAREN}
    if refused := engine.with_effects(sorted(called), sorted(words)):
        raise RejoinderError(f"/sql does not call {refused[0]}, which can do more than read the open tables.")
    sql = sql[: tokens[-1].end + 1]
    return _with_backticks(sql, tokens) if engine.dialect.is_loose else sql


def _is_a_name(token: Token) -> bool:
    return token.token_type is TokenType.IDENTIFIER


def _with_backticks(sql: str, tokens: list[Token]) -> str:
    """SQLite takes an unknown name in double quotes for a string, and would answer with that."""
    for token in reversed(tokens):
        if _is_a_name(token) and sql[token.start] == '"':
            name = token.text.replace("`", "``")
            sql = f"{sql[: token.start]}`{name}`{sql[token.end + 1 :]}"
    return sql
