"""A Japanese sentence must mean what its English translation means."""

import random
from dataclasses import replace

import pytest

from rejoinder.meanings import Act, Event, Quality, Quantity, Thing, rewrite
from rejoinder_plugins.english.parser import EnglishParser
from rejoinder_plugins.japanese.parser import JapaneseParser


def essence(meaning):
    """Without what the languages cannot share: spellings, articles, number, and the order of phrases."""

    def change(part):
        if isinstance(part, Thing):
            determiner = "" if part.determiner in ("the", "a") else part.determiner
            modifiers = tuple(sorted(essence(part.modifiers), key=repr))
            bare = replace(part, word="", plural=False, determiner=determiner)
            return replace(bare, count=essence(part.count), modifiers=modifiers)
        if isinstance(part, Event):
            return replace(part, word="", cases=tuple(sorted(essence(part.cases), key=repr)))
        if isinstance(part, Act):
            return Act(part.mood, essence(part.content), essence(part.setting))
        return replace(part, word="") if isinstance(part, Quantity | Quality) else None

    return rewrite(meaning, change)


def best(sentence, vocabulary):
    return essence(JapaneseParser().read(sentence, vocabulary, None, False).readings[0].act)


TRANSLATIONS = {
    "Dissolve 5 g of salt in 90 g of water.": [
        "食塩5gを水90gに溶かす。",
        "90gの水に5gの食塩を溶かしてください。",
        "食塩を水９０ｇに５グラム溶かしましょう。",
        "水九十グラムに、食塩を五グラム溶かせ。",
        "しょくえん5gをみず90gにとかして",
        "食えん5gをミズ90gによく溶かしなさい。",
    ],
    "Melt the copper.": ["銅を溶かす。", "銅は溶かします。"],
    "Heat the water to 350 K.": ["水を350Kに熱する。", "水を350Kまで加熱します。"],
    "Heat the water with a burner.": ["ガスバーナーで水を熱する。", "水をｶﾞｽﾊﾞｰﾅｰを使ってかねつする。"],
    "This liquid was not heated.": ["この液体は加熱されませんでした。"],
    "Mix hydrogen and oxygen.": ["水素と酸素を混ぜる。", "水素と酸素とを混ぜる。"],
    "Mix hydrogen with oxygen.": ["水素を酸素と混ぜる。"],
    "Put copper in a tube, heat and melt.": ["試験管に銅を入れて、熱し、溶かす。"],
    "There is 2 L of oxygen.": ["酸素が2Lある。", "2リットルの酸素があります。"],
    "The copper was heated.": ["銅が熱せられた。", "銅は加熱されました。"],
    "The mass is -1.5e3 g.": ["質量はマイナス1.5×10³gである。", "質量は−1,500gです。"],
    "Is this metal a liquid?": [
        "その金属は液体でしょうか。",
        "この金属は液体？",
        "この金属は液体なのでしょうか",
    ],
    "Is it not a liquid?": ["それは液体ではありませんか。"],
    "Is the paper red?": ["紙は赤いですか。", "紙は赤色か。"],
    "Is the density of the acid lower than the density of water?": [
        "塩酸の密度は水より低いですか。",
        "塩酸は水よりも密度が低い？",
    ],
    "What was produced?": ["何ができましたか。", "できたのは何ですか。"],
    "What is the mass of the salt solution?": ["食塩水の質量はいくらですか。", "食塩水の質量は？"],
    "What is its volume?": ["この体積はどのくらい？"],
    "Find the mass of the oxygen.": ["酸素の質量を求めよ。", "さん素のしつりょうを教えてください。"],
    "How many g of hydrogen were produced?": ["水素は何gできましたか。", "できた水素は何グラムですか。"],
    "Heat the salt that was dissolved in the water.": ["水に溶かされた食塩を熱する。"],
    "Why?": ["なぜ？", "それはどうしてですか。"],
    "Oxygen?": ["さんそなら？", "では、酸素はどうですか。"],
}
NOUN_PHRASES = {
    "the solid state": "固体の状態",
    "solid sulfur": "固体の硫黄",
    "the mass of the liquid": "液体の質量",
    "the mass of the liquid in the tube": "試験管の中の液体の質量",
    "the liquid in the beaker": "ビーカーの液体",
    "the liquid": "元の液体",
    "the liquid with a mass of 5 g": "質量が5gの液体",
    "the reaction of the copper": "銅の反応",
    "the copper for the reaction": "反応のための銅",
    "the compound of copper": "銅の化合物",
    "the sulfur in the compound": "化合物の硫黄",
    "the bottom of the tube": "試験管の底",
    "the metal like copper": "銅などの金属",
    "the law of Boyle": "ボイルの法則",
    "the mass per 1 L": "1Lあたりの質量",
    "the volume of oxygen and hydrogen": "酸素と水素の体積",
    "the volume of oxygen and the volume of hydrogen": "酸素の体積と水素の体積",
    "the mass and volume of oxygen": "酸素の質量と体積",
    "the mass of sulfur and copper in copper(II) sulfide": "硫化銅(II)の硫黄と銅の質量",
}
WORDS = """水 食塩 質量 試験管 中 元 固体 赤い 5g 何g 何 どこ いくら この それ の の を に で と は が も 、
( ) 対 以上 など ずつ とき 一番 より もの
溶かし 溶かした 加熱 なる ある です なら 求めよ か 反応 ため グラム"""
PAIRS = [(english, japanese) for english, sentences in TRANSLATIONS.items() for japanese in sentences]
PAIRS += [(f"Show {english}.", f"{japanese}を示せ。") for english, japanese in NOUN_PHRASES.items()]


@pytest.mark.parametrize(("english", "japanese"), PAIRS)
def test_same_meaning_as_english(english, japanese, vocabulary):
    readings = EnglishParser().read(english, vocabulary, None, False).readings
    assert best(japanese, vocabulary) in [essence(reading.act) for reading in readings]


def test_the_frames_set_the_left_end_of_a_relative_clause(vocabulary):
    act = best("ガスバーナーで水に溶かした食塩を熱する。", vocabulary)
    assert act.content.filler("with").concept == "burner"
    assert act.content.filler("object").modifiers[0].filler("in").concept == "water"


def test_a_noun_with_no_case_in_its_clause_is_what_the_event_made(vocabulary):
    assert best("食塩を水に溶かした溶液の質量を求めよ。", vocabulary) == best(
        "食塩を水に溶かしたとき、溶液の質量を求めよ。", vocabulary
    )


@pytest.mark.parametrize(("sentence", "unknown"), [("水晶の質量は？", ["水晶"]), ("銅を叩く。", ["叩く"])])
def test_an_unknown_word_is_named_and_never_split_or_skipped(sentence, unknown, vocabulary):
    analysis = JapaneseParser().read(sentence, vocabulary, None, False)
    assert (analysis.readings, analysis.unknown) == ((), unknown)


def test_any_string_of_words_is_read_or_refused_without_a_fault(vocabulary):
    words = WORDS.split()
    chance = random.Random(7)
    sentences = ("".join(chance.choices(words, k=chance.randint(1, 8))) for _ in range(400))
    read = [JapaneseParser().read(sentence, vocabulary, None, False).readings for sentence in sentences]
    assert any(read)
    assert all(isinstance(reading.act, Act) for readings in read for reading in readings)
