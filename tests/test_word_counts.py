from spellchecker import SpellChecker

from rejoinder_plugins.word_counts import count_of, one_edit_from


def test_counts_and_edits_are_those_of_the_library():
    library = SpellChecker(distance=1)
    counts = dict(library.word_frequency.items())
    assert [word for word, count in counts.items() if count_of(word) != count] == []
    assert [count_of(word) for word in ("", "speling", 'the"', "ー", "\udce9")] == [0] * 5
    for word in ("speling", "teh", "cafe"):
        assert one_edit_from(word) == library.edit_distance_1(word)
