"""Spellings of haste and of text messages. A speller misses them: they are too short, or are rare words."""

_SHORTENED = {
    "what": "wat wot wut wht",
    "when": "wen whn",
    "where": "wher whre wer",
    "which": "wich whch",
    "how": "hw",
    "why": "wy",
    "you": "u ya",
    "your": "ur",
    "are": "r",
    "please": "pls plz",
    "thanks": "thx thanx ty",
    "about": "abt",
    "that": "dat tht",
    "ok": "k kk",
}
CHAT_SPELLINGS = {typed: meant for meant, spellings in _SHORTENED.items() for typed in spellings.split()}
CHAT_SPELLING = -1.0
