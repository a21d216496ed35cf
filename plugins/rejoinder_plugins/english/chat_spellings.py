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
    "and": "n nd",
    "that": "dat tht",
    "ok": "k kk",
    "does": "dose doe",
    "is": "iz",
    "was": "wuz wos",
    "tomorrow": "tmrw",
}
CHAT_SPELLINGS = {typed: meant for meant, spellings in _SHORTENED.items() for typed in spellings.split()}
CHAT_SPELLING = -1.0
MISSPELT_WHERE = [["were", verb] for verb in ("is", "are", "was", "do", "does", "did")]
_OPENERS = "is are was were do does did can has have who what when where which why how show list"


def opening_word(typed: str) -> str | None:
    """The word that opens a question, if this is it with two letters swapped: "si", "hsa"."""
    swaps = {typed[:i] + typed[i + 1] + typed[i] + typed[i + 2 :] for i in range(len(typed) - 1)}
    return next((word for word in _OPENERS.split() if word in swaps), None)
