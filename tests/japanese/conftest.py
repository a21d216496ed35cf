import pytest

from rejoinder.words import Frame, Sense, Slot, Vocabulary

WORD_FILE = """
[nouns]
water = "水"
salt = "食塩"
solution = "溶液 | 水溶液"
"salt solution" = "食塩水"
liquid = "液体"
metal = "金属"
compound = "化合物"
acid = "塩酸"
burner = "ガスバーナー"
paper = "紙"
law = "法則"
[constituents]
copper = "銅"
sulfur = "硫黄"
oxygen = "酸素"
hydrogen = "水素"
[places]
tube = "試験管"
beaker = "ビーカー"
[parts]
bottom = "底"
[actions]
reaction = "反応"
[names]
Boyle = "ボイル"
[attributes]
mass = "質量"
volume = "体積"
ratio = "比"
density = "密度"
state = "状態"
[adjectives]
red = "赤い | 赤色"
low = "低い"
solid = "固体"
[units]
g = "グラム"
L = "リットル"
[compounds]
"{} sulfide" = "硫化{}"
[verbs]
dissolve = "溶かす | 溶ける が=object"
melt = "溶かす"
put = "入れる"
heat = "熱する | 加熱する"
mix = "混ぜる"
produce = "できる が=object"
"""
THINGS = {
    "liquid": "water, liquid, solution, acid",
    "solid": "salt, metal, copper, sulfur, paper, compound, copper(II) sulfide",
    "gas": "oxygen, hydrogen",
    "vessel": "tube, beaker",
    "tool": "burner",
    "abstract": "mass, volume, ratio, density, state, bottom, reaction, law, Boyle",
}
MATTER = "liquid solid gas"
FRAMES = {
    "dissolve": {"object": "solid", "in": "liquid"},
    "melt": {"object": "solid"},
    "put": {"object": MATTER, "in": "vessel liquid"},
    "heat": {"object": MATTER, "with": "tool", "to": "number"},
    "mix": {"object": MATTER, "with": MATTER},
    "produce": {"object": MATTER},
}


@pytest.fixture(scope="session")
def vocabulary(tmp_path_factory):
    """A domain small enough to read here, so that the grammar is tested apart from any reasoner."""
    words = Vocabulary()
    words.folder = tmp_path_factory.mktemp("domain")
    (words.folder / "japanese.toml").write_text(WORD_FILE, encoding="utf-8")
    for kind, nouns in THINGS.items():
        for noun in nouns.split(", "):
            words.add(noun, Sense("noun", noun, frozenset({kind})))
    for verb, cases in FRAMES.items():
        slots = [Slot(role, (role,), frozenset(kinds.split()), role != "to") for role, kinds in cases.items()]
        doer = Slot("subject", ("subject",), frozenset({"person"}))
        words.add(verb, Sense("verb", verb, frames=(Frame(verb, (doer, *slots)),)))
    for part, phrases in (("adjective", "red low solid"), ("unit", "g L K")):
        for phrase in phrases.split():
            words.add(phrase, Sense(part, phrase))
    return words
