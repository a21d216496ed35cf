"""How much it would matter to leave each word of a line out of a verb's roles."""

from __future__ import annotations

from rejoinder_plugins.english.inflection import verb_forms
from rejoinder_plugins.english.requests.clauses import Clause
from rejoinder_plugins.english.requests.frames import Form
from rejoinder_plugins.english.requests.heads import only_looks
from rejoinder_plugins.english.requests.markers import Marking
from rejoinder_plugins.english.requests.quantities import units_of
from rejoinder_plugins.english.requests.wording import is_a_superlative, keys_of, lemmas

IDLE, SLIGHT, OTHER_NOUN, UNKNOWN, WEIGHTY = 0.0, 0.3, 0.6, 1.5, 5.0
_REACH_OF_ANY = 5
_IN_A_RESPONSE = ("padding", "amendment", "altering", "apology", "again", "proposal", "instead")
_ALWAYS_IDLE = ("idle", "adverb", "light", "opener", "starting", "ending", "arriving", "naming", "person")
_IDLE_BESIDE_A_NOUN = ("plan", "occasion", "praise", "seek", "show", "obtain", "liking")
_ASKING = frozenset({"how", "much", "many", "when", "did", "was", "were", "had", "left", "so", "far", "all"})
_BEFORE_A_PAST_TENSE = frozenset({"i", "we", "you", "he", "she", "they", "have"})


class Scales:
    def __init__(self, marking: Marking) -> None:
        self.marking, self._line, self._form = marking, marking.line, marking.form
        line, form = marking.line, marking.form
        self.looks = only_looks(form)
        self.noun_words = line.covered(word for noun in form.nouns for word in keys_of(noun))
        self.telling = line.named | line.valued | line.quoted
        self._own = line.covered([*form.nouns, *(keys_of(noun)[-1] for noun in form.nouns)])
        for part in form.parts:
            self._own |= marking.words_for(part) | line.covered(units_of(part))
            self._own |= {i for i in line.covered(part.markers) if not line.is_in(i, "bound", "denial")}
            if sort := line.sorts.get(part.kind):
                self._own |= line.covered(word for noun in sort.nouns for word in keys_of(noun))
        self._verbs = line.covered([*form.phrases, *(keys_of(phrase)[0] for phrase in form.phrases)])
        self._other_verbs = {
            index: other
            for other in line.forms
            if other is not form
            for index in line.covered(keys_of(phrase)[0] for phrase in other.phrases) - self._verbs
        }
        self._describing = line.covered(
            w for s in line.sorts.values() for w in (*s.adjectives, *s.attributes)
        )
        self._describing |= {i for i, key in enumerate(line.keys) if is_a_superlative(key)}
        self.weights = [self._weight(index) for index in range(line.size)]

    def _weight(self, index: int) -> float:
        """Beside free text no word is quite idle, or the text would lose its last words."""
        line, clause, least = self._line, self._line.clause_at(index), SLIGHT * self._form.has_text
        if self._excepts(index, clause) or self._retracts(index):
            return WEIGHTY
        is_a_lead = index < clause.head and index not in self.telling
        if index in self.marking.claimed or line.is_mark(index) or is_a_lead:
            return IDLE
        if line.is_in(index, "courtesy", "appeal"):
            return IDLE
        is_padding = line.is_in(index, *_IN_A_RESPONSE) and index not in self.telling | line.numbers
        if self.marking.earlier and is_padding:
            return IDLE if line.is_in(index, "again", "instead") else least
        weight = self._as_a_value(index)
        weight = self._as_a_verb(index, clause) if weight is None else weight
        weight = self._as_a_word(index, clause) if weight is None else weight
        return max(weight, SLIGHT if line.is_capitalised(index) else least)

    def _excepts(self, index: int, clause: Clause) -> bool:
        """As the "but" of "any day but Monday" does."""
        line, before = self._line, range(max(index - _REACH_OF_ANY, clause.start), index)
        is_inside = line.keys[index] == "but" and index + 1 < clause.end
        return is_inside and any(line.is_in(i, "universal") for i in before)

    def _retracts(self, index: int) -> bool:
        """As the end of "3pm, no wait" does."""
        line, classes = self._line, ("no", "withdrawal", "pause")
        if self.marking.earlier is None or not index or not line.starting(index, *classes):
            return False
        return line.past(index, *classes, "apology", "courtesy") == line.size

    def _as_a_value(self, index: int) -> float | None:
        line, key = self._line, self._line.keys[index]
        if self._is_a_vague_count(index):
            return WEIGHTY
        if line.is_in(index, "idiom") and not line.is_capitalised(index):
            return IDLE
        if index in line.valued or (index in self.telling and index not in self._own):
            return WEIGHTY
        if key == "one" and not line.is_in(index + 1, "person"):
            return 1.5 * SLIGHT
        return (
            WEIGHTY if index in line.numbers or (line.tokens[index].kind == "mark" and key != "'s") else None
        )

    def _is_a_vague_count(self, index: int) -> bool:
        """ "A few lattes" is not one latte."""
        line = self._line
        if self.looks or line.keys[index] not in ("few", "couple", "lot"):
            return False
        after = index + 1 + (line.key(index + 1) == "of")
        counted = (line.named | line.covered(units_of(p)) for p in self._form.parts if p.type == "count")
        return any(after in indexes and after not in line.nouns for indexes in counted)

    def _as_a_verb(self, index: int, clause: Clause) -> float | None:
        line, other = self._line, self._other_verbs.get(index)
        if other is not None and index == clause.head and clause.mood in ("order", "wish"):
            is_a_preamble = clause.mood == "wish" and self._is_akin(other)
            return OTHER_NOUN if is_a_preamble or line.is_in(index, "light") else WEIGHTY
        if index in self._own:
            return IDLE
        if index in self._verbs:
            is_told = clause.mood in ("statement", "question") and not line.is_in(index, "light", "plan")
            return WEIGHTY if is_told and not self.looks else IDLE
        # A "payment request" is no payment.
        is_a_compound = other is not None and index - 1 in line.nouns and index not in line.nouns
        return UNKNOWN if is_a_compound and not self.looks else None

    def _is_akin(self, other: Form) -> bool:
        """As watching a film is to finding one, so that a wish for it is no second command."""
        return bool(self._form.nouns) and (
            only_looks(other) or not set(other.nouns).isdisjoint(self._form.nouns)
        )

    def _as_a_word(self, index: int, clause: Clause) -> float:
        line = self._line
        if line.is_in(index, "day part") and any(part.type == "time" for part in self._form.parts):
            return IDLE
        is_incidental = clause.mood == "statement" or (line.key(index - 1) == "to" and index > clause.head)
        if self.looks and (line.keys[index] in _ASKING or (line.is_in(index, "undo") and is_incidental)):
            return IDLE
        if line.is_in(index, "denial", "condition", "bound", "undo") or index in self._describing:
            return WEIGHTY
        if line.is_in(index, "doubt"):
            return IDLE if self.looks else WEIGHTY
        if index in line.nouns or index in self.noun_words:
            return OTHER_NOUN
        return IDLE if self._is_idle(index) else WEIGHTY if line.is_capitalised(index) else UNKNOWN

    def _is_idle(self, index: int) -> bool:
        line, form, key = self._line, self._form, self._line.keys[index]
        is_past = any(tense in ("ed", "past") for _, tense in verb_forms(key)[:1]) and key not in (
            "got",
            "put",
        )
        if is_past and line.key(index - 1) in _BEFORE_A_PAST_TENSE and not self.looks:
            return False
        if line.is_in(index, *_ALWAYS_IDLE):
            return True
        if not (form.nouns or form.is_question) or (form.has_text and not line.is_in(index, "obtain")):
            return False
        is_a_purpose = index in self._other_verbs and line.key(index - 1) == "to"
        is_on_topic = not line.vocabulary.topic.isdisjoint(lemmas(key))
        return is_a_purpose or is_on_topic or line.is_in(index, *_IDLE_BESIDE_A_NOUN)
