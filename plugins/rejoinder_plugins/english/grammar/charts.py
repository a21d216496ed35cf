"""The words in which a chart is asked for.

People put them in any order, and seldom in a sentence: "price vs size scatterplot, color by town". So they
have no rules here. Each is a phrase with a meaning, which a reasoner ties to the columns beside it.
"""

from __future__ import annotations

from itertools import product

from rejoinder.plots import ChartWord

CHART_WORDS: dict[str, list[ChartWord]] = {}

EVERYDAY_MARKS = frozenset({
    "bar", "bars", "columns", "line", "lines", "curve", "curves", "points", "dots", "pie", "pies", "chart",
    "charts", "graph", "graphs", "plot", "plots", "diagram", "diagrams", "draw", "drawn", "axes", "sketch",
    "charted", "point", "dot", "data points",
})  # fmt: skip
"""These have other meanings, so only their place can show that they name a chart."""
EVERYDAY_MANNERS = ("group", "cluster", "switch", "swap", "flip", "rotate", "dodge", "next to", "upright")
SURE_CHANNELS = ("facet", "small multiple", "trellis", "subplot", "axis", "legend", "separate ")
"""A channel's other words, too, may be about something else."""

_PICTURES = "chart | graph | plot | diagram | visualization | visualisation | view"
_BY = "by | on | per | for | according to | based on"


def _split(phrases: str) -> list[str]:
    return [phrase.strip() for phrase in phrases.split("|")]


def _add(phrases: str, kind: str, value: str = "", plural: bool = False) -> None:
    for phrase in _split(phrases):
        CHART_WORDS.setdefault(phrase, []).append(ChartWord(kind, value, plural))


def _each(*parts: str) -> str:
    """Every way to take one phrase from each part. An empty phrase makes a part optional."""
    return "|".join(" ".join(filter(None, choice)) for choice in product(*map(_split, parts)))


def _mark(mark: str, kinds: str, alone: str = "") -> None:
    """`kinds` go before a word for a picture, with or without a space. `alone` need none."""
    names = _split(_each(kinds, _PICTURES))
    names += [name.replace(" ", "") for name in names if name.endswith(("plot", "chart", "graph"))]
    names += _split(alone) if alone else []
    _add("|".join(names), "mark", mark)
    _add("|".join(f"{name}s" for name in names if not name.endswith("s")), "mark", mark, plural=True)


_mark("bar", "bar | column", "bar | columns")
_LINES = "line | multi line | multiline | multiple line | multi series"
_mark("line", f"{_LINES} | trend", f"{_LINES} | curve")
_FITS = "trend line | trendline | regression line | fitted line | best fit line | line of best fit"
_add(f"{_FITS} | trend lines | trendlines | regression lines", "mark", "trendline")
_mark("timeline", "time series | timeseries | timeline")
_mark(
    "point",
    "scatter | scattered | xy | x y | dot | point | correlation | bubble",
    "scatter | scattergram | points | dots | point | dot | scatter points | data points",
)
_mark("histogram", "histogram | frequency | distribution", "histogram | hist")
_mark("pie", "pie | donut | doughnut", "pie")
_mark("area", "area")
_mark("other", "box | box and whisker | violin | radar | density | funnel | waterfall | sankey")
_mark("other", "heat map | heatmap | tree map | treemap", "heat map | heatmap | tree map | treemap")
_add(_PICTURES.removesuffix(" | view"), "mark", "")
_add("charts | graphs | plots | diagrams | visualizations | visualisations", "mark", "", plural=True)
_add("draw | drawn | visualize | visualise | illustrate | depict | sketch | axes | viz", "mark", "")
_add("plotted | plotting | charted | graphed | visualized | visualised | graphically", "mark", "")

_add("stack | stacked | stacking | stacks", "manner", "stacked")
_add("side by side | clustered | cluster | unstack | unstacked | dodged | dodge", "manner", "grouped")
_add("next to each other | next to one another | grouped | group", "manner", "grouped")
_add("horizontal | horizontally | sideways", "manner", "horizontal")
_add("vertical | vertically | upright", "manner", "vertical")
_add("flip | flipped | swap | switch | transpose | rotate", "manner", "swapped")
_WITHOUT = _each("remove | drop | lose | get rid of | take away | take out | without | no", " | the")
_add(_each(_WITHOUT, "color | colour | colors | colours | coloring | colouring"), "manner", "no colour")
_add(_each(_WITHOUT, "facet | facets | faceting | panels | small multiples"), "manner", "no panels")
_add(_each(_WITHOUT, "chart | graph | plot"), "manner", "no chart")
_add(_each("as | in | into | to | make it | make that", "a table"), "manner", "no chart")
_add(_each("just | only", "the", "numbers | figures"), "manner", "no chart")

for _axis, _way in (("x", "horizontal"), ("y", "vertical")):
    _add(f"{_axis} | {_axis} axis | {_axis}axis | {_way} axis | {_axis} axes", "channel", _axis)
_add(_each("color | colour", " | code | coded | coding"), "channel", "colour")
_add("colors | colours | colored | coloured | coloring | colouring | colorize | hue", "channel", "colour")
_add(
    "legend | shade | shaded | highlight | highlighted | highlighting | labels | labeled", "channel", "colour"
)
_add("labelled | series | distinguish | distinguished | distinguishing | differentiate", "channel", "colour")
_add("differentiated | differentiating | identify | identified | identifying | marked", "channel", "colour")
_add("coded | highlights | tinted | painted | denoted | indicated | keyed | hues", "channel", "colour")
_add(_each("different | separate | multiple | one", "line | lines | bars"), "channel", "colour")
_add(
    "facet | facets | faceted | facetted | faceting | facetting | trellis | trellised | separately",
    "channel",
    "panels",
)
_add(
    "small multiple | small multiples | multiples | multiple | subplot | subplots",
    "channel",
    "panels",
)
_add("panel | panels | pane | panes | across the page | parameterize | parameterized", "channel", "panels")
_add(_each("separate | multiple | individual", "charts | graphs | plots | panels"), "channel", "panels")

_PARTING = (
    "split | splitting | separate | separated | separating | segregate | segregated | partition | "
    "partitioned | slice | sliced | divide | divided | segment | segmented | categorize | categorized | "
    "categorise | categorised | classified | grouping | sub grouped | subgrouped | subgroup | subdivided | "
    "break | broken | organized | organised | aggregated | disaggregated | stratified"
)
_add(_each(_PARTING, " | up | out | down"), "parting")
_add(_each("grouped | group", " | together", _BY), "parting")
_add(_each("filtered | displayed | shown | arranged | listed | spread | compared | grouped", "by"), "parting")
_add("wise | basis", "joint", "after")
_add("as a function of | depending on | with respect to | in relation to | wrt | regarding", "joint")
_add("throughout | amongst | in terms of | as per | conditioned on | given", "joint")

_add(_each("for | in | of | among", " | the", "different | various"), "joint")

_add("v / s | v . s | v . s . | vs . | vs | v | versus | verses | against", "relation", "against")
_add("relationship | relationships | relation | relations | relate | relates | related", "relation")
_add("association | associated | connection | behave | behaves | trade off | tradeoff", "relation")
_add(_each(" | relative to | against | with | to", "each other | one another"), "relation")
_add("correlation | correlations | correlate | correlates | correlated", "relation", "correlation")
_add("compare | compares | compared | comparing | comparison", "relation", "comparison")
_add("vary | varies | varied | varying | variation | differ | differs | depend | depends", "relation")
_add("affect | affects | affected | effect | impact | impacts | influence | influences", "relation")
_add("change | changes | changed | changing | evolve | evolves | evolved | evolution", "relation", "change")
_add("fluctuate | fluctuates | fluctuated | develop | developed | progression", "relation", "change")

_add("distribution | distributions | distributed | spread | frequency | frequencies", "spread")
_add("breakdown | categorization | categorisation", "spread")
_add(
    _each("bin | bins | bucket | buckets | band | bands | interval | intervals | step", " | size | width"),
    "bins",
)
_add(
    "binned | bucketed | binning | increments | steps | ranges | groups | rounded | binwidth | binsize",
    "bins",
)
_add("to the nearest | rounded to the nearest | size of bin | size of bins | width of bins | chunks", "bins")
_add("rowcount | record count | row count | number of records | headcount | occurrences", "count")
_add("how often | how frequently | how common", "count")
_add("trend between | trends between | pattern between | link between | interaction", "relation")

_add("make | create | generate | build | produce | put | use | using | turn | want | see | add", "idle")
_add(_each("'d | would", "like | love | prefer", " | to see | to have | to get | to know"), "idle")
_add("need | looking for | interested in | curious about | wondering | possible to | able to", "idle")
_add("understand | explore | examine | investigate | analyze | analyse", "idle")
_add("showing | shows | displaying | displays | depicting | representing | represents | represent", "idle")
_add("indicating | include | including | axis | marks | mark | simple | basic | plain | quick | nice", "idle")
_add("different | various | individual | specific | single | general | respective | corresponding", "idle")
_add("format | form | style | encoded | encode | encoding | mapped | look like | looks like | field", "idle")
_add("present | available | all of | value of | values of | let | help me see | having | taken", "idle")
_add("whether | if there is | is there | are there | any | can you | could you | this time", "idle")
_add("category | categories | type | types | kind | kinds | where | one each | data | dataset", "idle")
