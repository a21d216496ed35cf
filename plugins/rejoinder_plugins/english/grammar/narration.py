"""Words that move a story on. Sentences are taken in the order of telling, so these add nothing."""

from rejoinder_plugins.english.grammar.notation import words

words("Opener", "afterwards | afterward | after that | after this | following that | following this", "")
words("Opener", "later | later on | soon after | meanwhile | subsequently | eventually | at last", "", -0.1)
