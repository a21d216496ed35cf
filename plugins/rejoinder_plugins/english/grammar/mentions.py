"""Sentences that mention a phrase instead of using it: "Translate: ...", "How do you say ... in French?".

Only a WordingVocabulary gets the edges that these rules need. A Quotation stands in quotation marks, and a
Wording does not. A Blank is a colon with nothing after it.
"""

from __future__ import annotations

from rejoinder.meanings import Act, Case, Event, Thing
from rejoinder_plugins.english.grammar.notation import Traits, rule, same

WHOLE = Traits("whole")
# "What is the title in French?" may as well be about a table.
MAY_BE_USED = -2.5

same("Mention -> Quotation|Wording")
same("IntoLanguage -> 'into'|'to' Language")
same("InLanguage -> 'in' Language")
same("InLanguage -> IntoLanguage")
rule("IntoLanguage -> 'from_english' IntoLanguage")(lambda language: language)
rule("TranslateThis -> 'translate' 'this'|'the_following'|'the'?")(str)
rule("Translate -> TranslateThis 'sentence'|'phrase'|'word'|'text'?")(str)
rule("HowWould -> 'how' 'do'|'would'|'can'|'does'|'should'")(str)
rule("HowWouldOne -> HowWould 'you'|'i'|'we'|'one'")(str)
rule("HowToSay -> HowWouldOne 'say'|'translate'")(str)
rule("HowToSay -> 'how_to_say'|'tell_me_how_to_say'|'say'")(str)
rule("WhatIs -> 'what' 'is'|''s'")(str)


@rule("S -> 'translate' Mention InLanguage?", WHOLE)
@rule("S -> 'translate' ':' Quotation InLanguage?", WHOLE)
@rule("S -> 'translate' ':'|'-'|'—' Wording IntoLanguage?", WHOLE)
@rule(
    "S -> 'translate_the_word'|'translate_the_phrase'|'translate_the_sentence' Quotation InLanguage?", WHOLE
)
@rule("S -> Quotation InLanguage", WHOLE, -1.0)
def _translation(mention: Thing, language: str | None) -> Act:
    into = (Case("into", Thing(language, language, "name")),) if language else ()
    return Act("command", Event("translate", "translate", (Case("object", mention), *into)))


rule("S -> HowToSay ':'|','? Mention InLanguage", WHOLE)(lambda _, mention, into: _translation(mention, into))
rule("S -> HowToSay Quotation", WHOLE, -1.0)(lambda _, mention: _translation(mention, None))
rule("S -> WhatIs Quotation InLanguage", WHOLE)(lambda _, mention, into: _translation(mention, into))
rule("S -> WhatIs Wording InLanguage", WHOLE, MAY_BE_USED)(
    lambda _, mention, into: _translation(mention, into)
)
rule("S -> InLanguage ':' Mention", WHOLE)(lambda into, mention: _translation(mention, into))
rule("S -> InLanguage ','? HowToSay Mention", WHOLE)(lambda into, _, mention: _translation(mention, into))


@rule("S -> Translate InLanguage? ':' Mention", WHOLE)
@rule("S -> Translate InLanguage? Blank", WHOLE)
@rule("S -> Translate InLanguage ','? Mention", WHOLE)
@rule("S -> HowToSay 'this'? InLanguage ':'|','? Mention", WHOLE)
@rule("S -> WhatIs 'the'? Language 'word'|'translation'? 'for'|'of' Quotation", WHOLE)
@rule("S -> WhatIs 'the'? Language 'for'|'word_for'|'translation_of' Wording", WHOLE)
def _language_first(_: str, language: str | None, mention: Thing) -> Act:
    return _translation(mention, language)


rule("S -> 'the'? Language 'for'|'word_for' Mention", WHOLE, -1.0)(
    lambda into, mention: _translation(mention, into)
)
rule("S -> 'now'? Mention", Traits("fragment"), -0.8)(lambda mention: Act("fragment", mention))
