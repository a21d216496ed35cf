"""Greetings, thanks, and roundabout ways to ask."""

from __future__ import annotations

from rejoinder.meanings import Act, Case, Meaning, Thing
from rejoinder_plugins.english.grammar.notation import Traits, rule, same, words

words(
    "Opener",
    "hi there | hello there | hey there | good morning | good afternoon | good evening | greetings",
    "",
)
words("Opener", "thanks a lot | thanks so much | thank you very much | thank you so much | many thanks", "")
words(
    "Opener",
    "thanks for that | thank you for that | thanks again | thank you again | cheers | bye | goodbye",
    "",
)
words(
    "Opener",
    "fantastic | amazing | brilliant | that is great | this is great | that 's great | looks good",
    "",
    -0.3,
)
words(
    "Opener",
    "that is right | that 's right | that is correct | that is perfect | this is perfect | correct",
    "",
    -0.3,
)
words(
    "Opener",
    "that is helpful | very nice | very interesting | sounds good | no problem | how are you | yep",
    "",
    -0.3,
)
words("Opener", "i was wondering if you could | i wonder if you could | i was wondering if you can", "")
words(
    "Opener", "are you able to | would you be able to | is it possible to | can we | could we | how do i", ""
)
words("Opener", "i want you to | i would like you to | i need you to | help me | go ahead and | lastly", "")
words(
    "Opener", "one more question | one last question | last question | another question | one more thing", ""
)

words("Show", "i was wondering | i am wondering | i am curious | i am interested in | i am looking for", "")
words("Show", "provide me with | provide us with | present me with | check | compare", "")
words("Show", "show to me | figure out | bring up | enumerate", "")
words("Show", "add in | add on", "also", -0.2)
words("Show", "no need to show | no need for | get rid of | take out | do not include", "without", -0.2)
words("Opener", "for now | in that case | this time | haha | by the way | let me ask | after that", "", -0.1)
words("Opener", "furthermore | moreover | on top of that", "also", -0.1)
words("Opener", "what 's about | do this for | do that for | do it for | repeat for | try", "about", -0.1)

# Word by word, so that an aside can come between them: "I would also like to know".
rule("Wish -> 'i' 'want'|'need'")(lambda: "")
rule("Wish -> 'i' 'would' 'like'|'love'")(lambda: "")
same("Show -> Wish")
same("Show -> Wish 'to' 'know'")
rule("Show -> Wish 'to' Show", 1)(lambda _, cue: cue)
words(
    "Show", "what can you tell me about | what do you know about | give out | show off | can i know", "", -0.1
)

words("Listing", "this list | that list | the list | this table | that table | the table | this | that | it")
words(
    "Listing",
    "the results | the result | these results | those results | this result | your list | the output",
)
rule("Show -> 'update'|'change'|'modify'|'expand'|'extend' Listing 'to' Show")(lambda *_: "also")
rule("Show -> 'filter'|'limit'|'restrict'|'narrow'|'update'|'change' Listing 'down'? 'to' 'only' Show")(
    lambda *_: "only"
)
rule("Show -> 'filter'|'limit'|'restrict'|'narrow' Listing 'down'? 'to'|'for' Show?")(lambda *_: "only")
rule("Show -> 'add' 'to' Listing")(lambda _: "also")
same("Show -> Show 'a_column_for'|'a_column_of'|'a_column_with'|'a_column_showing'|'a_table_with'")


@rule(
    "S -> 'what_information'|'what_info'|'what_data' "
    "'do_you_have'|'do_we_have'|'is_there'|'is' 'on'|'about'|'for' NP",
    Traits("whole"),
)
def _everything_about(things: Meaning) -> Act:
    return Act(
        "ask", Thing("thing", "everything", "omitted", determiner="all", modifiers=(Case("about", things),))
    )
