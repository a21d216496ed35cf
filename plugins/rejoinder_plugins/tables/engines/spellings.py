"""The dialects of the engines that mind types: DuckDB, PostgreSQL and Trino.

Beside what the planner calls, each spells what a search for values needs: `key`, which is `fold` in SQL;
`matches`, for a regular expression; `like`, in any case; and `is_unusual`, for accents or an apostrophe.
"""

from __future__ import annotations

from dataclasses import replace

from rejoinder_plugins.tables.engines.dialects import Dialect

_APOSTROPHES = "''’‘`ʼ"
_A_NUMBER = "^[^0-9A-Za-z_.-]{{0,3}}-?[$€£]?[.]?[0-9][0-9,]*(?:[.][0-9]+)?"
_A_DAY = "^[1-9][0-9]{{3}}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"


def _storages(**names: str) -> dict[str, str]:
    return {name: storage for storage, listed in names.items() for name in listed.split()}


def _derived(own: dict[str, str], every_match: str, separators: str) -> dict[str, str]:
    """An engine's own spellings, with those that follow from them."""
    key = f"translate({own['folded']}, 'øłđı{_APOSTROPHES}', 'oldi')"
    for letter, letters in (("æ", "ae"), ("œ", "oe"), ("ß", "ss")):
        key = f"replace({key}, '{letter}', '{letters}')"
    key = f"trim(regexp_replace({key}, '{separators}', ' '{every_match}))"
    return {
        "operand": own["real"],
        "flag": "CAST({0} AS INTEGER)",
        "other": own["text"],
        "single": own["real"].format(own["text"]),
        "given_time": "CAST({0} AS TIMESTAMP)",
        "sortable": f"NULLIF({own['folded']}, '')",
        "in_code_order": "{0}",
        "key": key,
        "has_words": f"(strpos(' ' || {key} || ' ', ' ' || {{1}} || ' ') > 0)",
        **own,
    }


def _server_readers(real: str, extract: str, every_match: str) -> dict[str, str]:
    """These read the commonest ways to write a number or a date. `can_read` tries them on each column."""
    day = f"COALESCE({extract.format('{0}', f'({_A_DAY})')}, "
    slashed = "{year} || '-' || lpad({month}, 2, '0') || '-' || lpad({day}, 2, '0'))"
    first, second, year = (
        extract.format("{0}", pattern)
        for pattern in (
            "^([0-9]{{1,2}})[-/.][0-9]{{1,2}}[-/.][0-9]{{4}}",
            "^[0-9]{{1,2}}[-/.]([0-9]{{1,2}})[-/.][0-9]{{4}}",
            "^[0-9]{{1,2}}[-/.][0-9]{{1,2}}[-/.]([0-9]{{4}})",
        )
    )
    number = extract.format("{0}", f"({_A_NUMBER})")
    digits = f"regexp_replace({number}, '^[^0-9-]*[^0-9.-]|[^0-9.-]', ''{every_match})"
    hours, minutes, seconds = (
        real.format(extract.format("{0}", pattern))
        for pattern in ("^([0-9]+):[0-9]{{2}}", "^[0-9]+:([0-9]{{2}})", "^[0-9]+:[0-9]{{2}}:([0-9]{{2}})")
    )
    clock = f"({hours} + {minutes} / 60 + COALESCE({seconds}, 0) / 3600)"
    return {
        "as_time_of_day": clock,
        "in_hour": clock,
        "cast": real.format(digits),
        "as_number": real.format(digits),
        "as_date": day + slashed.format(year=year, month=first, day=second),
        "day_first": day + slashed.format(year=year, month=second, day=first),
    }


DUCKDB = Dialect(
    "duckdb",
    "${number}",
    _derived(
        {
            "cast": "TRY_CAST({0} AS DOUBLE)",
            "mixed": (
                r"CASE WHEN regexp_full_match({0}, '-?(0|[1-9][0-9]*)(\.[0-9]+)?') "
                "THEN CAST(CAST({0} AS DOUBLE) AS UNION(n DOUBLE, t VARCHAR)) "
                "ELSE CAST({0} AS UNION(n DOUBLE, t VARCHAR)) END"
            ),
            "real": "CAST({0} AS DOUBLE)",
            "whole": "TRY_CAST({0} AS BIGINT)",
            "text": "CAST({0} AS VARCHAR)",
            "time": "TRY_CAST({0} AS TIMESTAMP)",
            "instant": "CAST(make_timestamp(epoch_us(TRY_CAST({0} AS TIMESTAMPTZ))) AS VARCHAR)",
            "day_text": "CAST(CAST({0} AS DATE) AS VARCHAR)",
            "time_text": "strftime({0}, '%Y-%m-%d %H:%M:%S')",
            "seconds": "epoch({0})",
            "weekday": "dayname({0})",
            "iso_week": "strftime({0}, '%G-W%V')",
            "percentile": "quantile_cont(CAST({0} AS DOUBLE), {1})",
            "correlation": "corr({0}, {1})",
            "extract": "NULLIF(regexp_extract({0}, {1}, 1), '')",
            "folded": "lower(strip_accents({0}))",
            "matches": "regexp_matches({0}, {1})",
            "like": "lower({0}) LIKE {1}",
            "is_unusual": "strlen({0}) > length({0}) OR contains({0}, '''')",
        },
        ", 'g'",
        r"[^\pL\pN+#]+",
    ),
    _storages(
        number="tinyint smallint integer bigint hugeint utinyint usmallint uinteger ubigint double decimal",
        single="float",
        text="varchar",
        flag="boolean",
        day="date",
        time="timestamp timestamp_s timestamp_ms timestamp_ns",
    ),
)

_POSTGRES = {
    **_server_readers("CAST({0} AS DOUBLE PRECISION)", "substring({0} FROM '{1}')", ", 'g'"),
    "real": "CAST({0} AS DOUBLE PRECISION)",
    "whole": "CAST({0} AS BIGINT)",
    "text": "CAST({0} AS TEXT)",
    "time": f"CASE WHEN {{0}} ~ '{_A_DAY}' THEN CAST(CAST({{0}} AS TEXT) AS TIMESTAMP) END",
    "instant": (
        "to_char(CASE WHEN {0} ~ ':.*(Z|[-+][0-9:]+)$' THEN CAST({0} AS TIMESTAMPTZ) AT TIME ZONE 'UTC' "
        f"WHEN {{0}} ~ '{_A_DAY}' THEN CAST({{0}} AS TIMESTAMP) END, 'YYYY-MM-DD HH24:MI:SS')"
    ),
    "day_text": "to_char({0}, 'YYYY-MM-DD')",
    "time_text": "to_char({0}, 'YYYY-MM-DD HH24:MI:SS')",
    "seconds": "EXTRACT(EPOCH FROM {0})",
    "weekday": "to_char({0}, 'FMDay')",
    "iso_week": "to_char({0}, 'IYYY-\"W\"IW')",
    "percentile": "percentile_cont({1}) WITHIN GROUP (ORDER BY {0})",
    "correlation": "corr({0}, {1})",
    "extract": "substring({0} FROM {1})",
    "folded": (
        "lower(CASE WHEN octet_length({0}) = length({0}) THEN {0} "
        r"ELSE regexp_replace(normalize({0}, NFD), '[\u0300-\u036f]', '', 'g') END)"
    ),
    "in_code_order": '({0} COLLATE "C")',
    "matches": "({0} ~ {1})",
    "like": "{0} ILIKE {1}",
    "is_unusual": "octet_length({0}) > length({0}) OR strpos({0}, '''') > 0",
}
POSTGRES = Dialect(
    "postgres",
    "${number}",
    # What [:alnum:] takes in depends on the database's locale.
    _derived(_POSTGRES, ", 'g'", r"[^0-9a-z+#\u00c0-\u1fff\u3040-\U0010ffff]+"),
    _storages(
        number="smallint integer bigint numeric double",
        single="real",
        text="text varchar",
        flag="boolean",
        day="date",
        time="timestamp",
    ),
)
_BARE_KEY = "trim(regexp_replace(replace(lower({0}), '''', ''), '[^[:alnum:]+#]+', ' ', 'g'))"
POSTGRES_WITHOUT_UNICODE = replace(
    POSTGRES,
    spellings={
        **POSTGRES.spellings,
        "folded": "lower({0})",
        "sortable": "NULLIF(lower({0}), '')",
        "key": _BARE_KEY,
        "has_words": f"(strpos(' ' || {_BARE_KEY} || ' ', ' ' || {{1}} || ' ') > 0)",
    },
)
"""Only a database in UTF-8, from version 13, can take the accents off letters."""

_SORTED = "array_sort(array_agg(CAST({0} AS DOUBLE)) FILTER (WHERE {0} IS NOT NULL))"
_PLACE = "CAST({1} AS DOUBLE) * (cardinality(a) - 1)"
_BELOW, _ABOVE = (f"a[CAST({rounded}({_PLACE}) AS BIGINT) + 1]" for rounded in ("floor", "ceil"))
TRINO = Dialect(
    "trino",
    "?",
    _derived(
        {
            **_server_readers("TRY_CAST({0} AS DOUBLE)", "regexp_extract({0}, '{1}', 1)", ""),
            "real": "CAST({0} AS DOUBLE)",
            "whole": "TRY_CAST({0} AS BIGINT)",
            "text": "CAST({0} AS VARCHAR)",
            "other": "rtrim(CAST({0} AS VARCHAR))",
            "time": "TRY_CAST(replace({0}, 'T', ' ') AS TIMESTAMP(6))",
            "instant": (
                "date_format(try(from_iso8601_timestamp(regexp_replace(replace({0}, ' ', 'T'), "
                "'(T[0-9:.]+)$', '$1Z')) AT TIME ZONE 'UTC'), '%Y-%m-%d %H:%i:%s')"
            ),
            "day_text": "CAST(CAST({0} AS DATE) AS VARCHAR)",
            "time_text": "date_format({0}, '%Y-%m-%d %H:%i:%s')",
            "seconds": (
                "(date_diff('millisecond', TIMESTAMP '1970-01-01 00:00:00', CAST({0} AS TIMESTAMP)) / 1e3)"
            ),
            "weekday": "date_format({0}, '%W')",
            "iso_week": "date_format({0}, '%x-W%v')",
            # Trino's own percentile is approximate.
            "percentile": (
                f"transform(ARRAY[{_SORTED}], a -> {_BELOW} + ({_ABOVE} - {_BELOW}) * mod({_PLACE}, 1))[1]"
            ),
            "correlation": "corr(CAST({0} AS DOUBLE), CAST({1} AS DOUBLE))",
            "extract": "regexp_extract({0}, {1}, 1)",
            "folded": r"lower(regexp_replace(normalize({0}, NFD), '[\x{{0300}}-\x{{036f}}]', ''))",
            "matches": "regexp_like({0}, {1})",
            "like": "lower({0}) LIKE {1}",
            "is_unusual": "length(to_utf8({0})) > length({0}) OR strpos({0}, '''') > 0",
        },
        "",
        r"[^\p{{L}}\p{{N}}+#]+",
    ),
    _storages(
        number="tinyint smallint integer bigint double decimal",
        single="real",
        text="varchar",
        flag="boolean",
        day="date",
        time="timestamp",
    ),
    offset_comes_first=True,
)
