"""Talk about the talk: "undo that", "show me the sql", "what can you do".

These rules read a sentence once, for all domains. They are kept apart from the rest so that their words stay
unknown in any other sentence.
"""

from __future__ import annotations

from rejoinder.chart import Rule
from rejoinder_plugins.english.grammar.notation import rule

REMARK_RULES: list[Rule] = []
_LIGHT_VERBS = "go take get show see make work read mean use have do be say tell give run ran come help look"
_LIGHT_NOUNS = (
    "last back answer result question line one step there here name names numbers number done finished"
)
LIGHT_WORDS = frozenset(f"{_LIGHT_VERBS} {_LIGHT_NOUNS}".split())
"""A domain that has one of these has no claim to a remark."""


def _phrase(category: str, *patterns: str) -> None:
    for pattern in patterns:
        rule(f"{category} -> {pattern}", into=REMARK_RULES)(lambda *_: None)


def _remark(request: str, *patterns: str) -> None:
    for pattern in patterns:
        rule(f"Request -> {pattern}", into=REMARK_RULES)(lambda *_: request)


rule("Remark -> Request", into=REMARK_RULES)(lambda request: request)
rule("Remark -> Opener|Aside|Interjection|Wish Remark", score=-0.1, into=REMARK_RULES)(lambda _, r: r)
rule("Remark -> Remark Aside|Tag", score=-0.1, into=REMARK_RULES)(lambda request, _: request)
rule("Remark -> Objection Remark", score=-0.2, into=REMARK_RULES)(lambda _, request: request)
rule("Remark -> Request 'and'|'then'|'and_then' Request", score=-0.3, into=REMARK_RULES)(lambda _, last: last)
rule("Request -> Objection", into=REMARK_RULES)(lambda _: "object")

_phrase(
    "Interjection", "'no'|'nope'|'nah'|'wait'|'ugh'|'um'|'uh'|'huh'|'hm'|'whoops'|'never_mind'|'nvm'|'lol'"
)
_phrase(
    "Wish",
    "'i'|'we' 'want'|'need'|'would_like'|'have' 'to'",
    "'can'|'could'|'may' 'i'",
    "'let_me'|'lemme'|'lets'",
)
_phrase("Tag", "'here'|'though'|'anyway'|'at_all'|'for_now'|'with_this'|'mate'|'lol'|'sorry'|'is_not_it'")
_phrase("Interjection", "'yo'|'dude'|'man'|'argh'|'meh'|'umm'|'er'|'hang_on'|'hold_on'|'no_no'")
_phrase("Interjection", "'hiya'|'heya'|'howdy'|'sup'|'bro'|'ah'|'aw'|'omg'|'wtf'")
_phrase("Wish", "'i'? 'wanna'|'gotta'")
_phrase("Tag", "'is_it'|'right'|'again'|'to_me'|'for_me'|'exactly'|'then'|'now'|'tho'|'man'|'dude'|'thanks'")
_phrase("Is", "'is'|''s'|'was'|'are'|'were'")
_phrase("Do", "'do'|'did'|'does'|'can'|'could'|'should'|'will'|'would'")
_phrase("We", "'i'|'we'|'you'")
_phrase("The", "'the'|'this'|'that'|'my'|'your'|'our'|'these'|'those'")
_phrase("Which", "'what'|'which'", "'what' 'kind'|'kinds'|'sort'|'sorts'|'type'|'types' 'of'")
_phrase("Which", "'what'|'which' 'kinda'|'sorta'|'other'")
_phrase("Give", "Show 'me'|'us'?", "'what' Is", "'where' Is", "'gimme'|'view'|'explain'")
_phrase("Previous", "'last'|'previous'|'latest'")
_phrase(
    "Turn", "'one'|'line'|'question'|'answer'|'result'|'step'|'filter'|'thing'|'turn'|'message'|'command'"
)
_phrase("Turn", "'change'|'statement'|'sentence'|'query'|'number'|'figure'|'reply'|'total'")
_phrase("That", "'that'|'this'|'it'", "The Previous? Turn", "Previous Turn", "The? 'last'")
_phrase("Turn", "'numbers'|'figures'|'results'|'answers'|'totals'|'bit'|'part'|'fact'|'value'|'values'")
_phrase("That", "'those'|'these'")
_phrase("That", "'what' 'i' 'just'? 'said'|'typed'|'asked'|'did'")

_remark(
    "undo", "'undo'|'revert' That?", "'take' That 'back'", "'take_back' That", "'go'|'step'|'roll'? 'back'"
)
_remark("undo", "'scratch'|'scrap'|'ignore'|'disregard'|'forget'|'strike'|'retract'|'never_mind' That")
_remark("undo", "'go_back' 'a'|'one' Turn?", "'i' 'did' 'not' 'mean' That", "'i_take' That 'back'")
_remark("undo", "'cancel'|'reverse'|'unsay' That", "'delete'|'remove'|'erase' The Previous Turn")
_remark(
    "undo", "'go'? 'back' 'to' The Previous Turn?", "'go'? 'back' 'to' 'before'|'where_we_were'", "'ctrl_z'"
)
_remark("undo", "'back_up'|'backtrack'|'rewind'|'rollback'", "'my' 'mistake'|'bad'", "'take_back' That?")

_phrase(
    "Chat", "The? 'chat'|'conversation'|'session'|'context'|'memory'|'history'", "'everything'|'all'|'it_all'"
)
_phrase("Wipe", "'clear'|'wipe'|'forget'|'erase'|'scrap'|'scratch'|'ditch'|'discard'")
_remark("restart", "'start'|'begin' 'all'? 'over'|'again'|'afresh'|'fresh'|'anew'")
_remark("restart", "'start'|'begin' 'again'|'over'? 'from' 'scratch'|'the_beginning'|'the_start'|'the_top'")
_remark(
    "restart",
    "'reset'|'restart' Chat?",
    "Wipe Chat",
    "'clear'|'clean_slate'|'fresh_start'",
)
_remark("restart", "Wipe 'about'? 'all'|'everything' 'of'? That|'so_far'|'i_said'")
_remark(
    "restart", "'start' 'with' 'a' 'clean_slate'", "'from' 'scratch'|'the_top'", "'startover'|'start_new'"
)
_remark("restart", "'start'? 'a'? 'new' 'chat'|'conversation'|'session'|'topic'")

_phrase(
    "Very", "'so'|'all'|'just'|'totally'|'completely'|'still'|'clearly'|'obviously'|'definitely'|'really'"
)
_phrase(
    "Right", "'quite'? 'right'|'correct'|'true'|'it'", "'what' 'i' 'asked'|'meant'|'wanted'|'said' 'for'?"
)
_phrase("Right", "'what' 'i' 'want'|'mean'|'am_asking'|'was_asking'|'was_looking_for'", "'my' 'question'")
_phrase("Wrong", "Very? 'wrong'|'incorrect'|'false'|'untrue'|'nonsense'|'rubbish'|'mistaken'", "'not' Right")
_phrase("Wrong", "'a_bit'|'kind_of'? 'odd'|'weird'|'strange'|'off'|'impossible'", "'way'? 'too' 'high'|'low'")
_phrase("Wrong", "'the'? 'wrong' Turn", "'a' 'mistake'|'lie'")
_phrase(
    "Objection",
    "Very? 'wrong'|'incorrect'|'untrue'|'nonsense'|'rubbish'",
    "'not' Right",
    "'the'? 'wrong' Turn",
)
_phrase("Objection", "'i_think'? 'your' Wrong")
_phrase("Objection", "That|'you' Is Wrong", "That 'looks'|'seems'|'sounds' Wrong")
_phrase("Objection", "That Do 'not' 'be'|'look'|'seem'|'sound' Right", "That? 'makes' 'no' 'sense'")
_phrase("Objection", "That? Do 'not' 'make' 'any'? 'sense'", "'you' 'have'? 'got' That Wrong")
_phrase("Objection", "'you' 'misunderstood'|'misread' 'me'|That?", "'i' 'did' 'not' 'ask'|'say' 'for'? That")
_phrase("Objection", "'i' 'do' 'not' 'think' That Is Right", "'i_think' That|'you' Is Wrong")
_phrase("Objection", "'i_meant' 'something_else'", "'no' 'he'|'she'|'it'|'they' Is|Do 'not'")
_phrase("Objection", "That? Do 'not' 'look'|'seem'|'sound'|'add' Right|'up'", "'looks'|'seems' Wrong")
_phrase(
    "Objection", "That 'look'|'seem'|'sound' Wrong", "'i' 'do' 'not' 'think' 'so'", "'no_way'|'bs'|'not_true'"
)
_phrase("Objection", "'i' 'did' 'not' 'want' That", "'i' 'do' 'not' 'believe' That|'you'", "'i_disagree'")
_phrase("Objection", "'you' 'made' 'a' 'mistake'", "'i_never' 'said'|'asked' That", "'not' That 'one'")
_phrase("Objection", "That Is 'not' 'the' 'right'|'correct'? Turn", "'you' Do 'not' 'understand' 'me'?")

_phrase("Derive", "'get'|'calculate'|'compute'|'know'|'find'|'do'|'read'|'arrive_at'|'come_up_with'|'get_to'")
_phrase("Derive", "'work_out'|'figure'|'figure_out'|'reckon'|'interpret'|'understand'")
_phrase("Derived", "'calculated'|'computed'|'worked_out'|'derived'|'got'")
_remark("explain", "'how' Do 'you' Derive That", "'how' Do 'you' 'work'|'figure' That 'out'")
_remark("explain", "'how' Is That Derived", "'how' 'you' Derived That", "Give 'how' 'you' Derived That")
_remark(
    "explain", "'where' Do That 'come_from'", "'where' Do 'you' 'get' That 'from'?", "'explain'|'prove' That"
)
_remark("explain", "Give The 'reasoning'|'working'|'workings'|'calculation'|'proof'", "'explain_yourself'")
_remark("explain", "'are_you_sure' 'about_that'?", "'why' Do 'you' 'say'|'think' That", "'what_did_you_do'")
_remark("explain", "'where' Is 'you' 'getting'|'pulling' That 'from'?", "'how' Is 'you' 'getting' That")
_remark("explain", "'are'? 'you' 'sure'|'certain'", "'what' Do That 'mean'", "'what' Is That 'based_on'")
_remark(
    "explain", "'explain' 'how' 'you' Derived That", "Give The 'work'|'steps'|'source'|'math'|'maths'|'logic'"
)
_remark(
    "explain", "'how_come'|'how_so'|'says_who'|'based_on_what'", "'walk_me_through' That", "'why' Is That"
)
_remark(
    "explain",
    "'what' 'did' 'i' 'just'? 'ask'|'say'",
    "'how' Do 'you' 'get'|'come' 'to' That",
    "'how' Do 'you' Derive",
)

_phrase("Sql", "'sql' 'query'|'code'|'statement'?", "'query'")
_phrase("Ran", "'that'? 'you' 'just'? 'used'|'ran'|'wrote'", "'for'|'behind'|'of' That")
_remark(
    "sql", "Give? The? Previous? Sql Ran?", "Which Sql Do 'you' 'just'? 'use'|'run'|'write'|'execute' Ran?"
)
_remark("sql", "Give Which Sql Ran", "Give? The? 'raw'|'actual'|'generated'|'underlying' Sql")
_remark("sql", "Which Sql Is That|'used'|'run'", "Give? That 'in'|'as' 'sql'")

_phrase("Data", "'data'|'dataset'|'data_set'|'file'|'table'|'database'|'db'|'sheet'|'spreadsheet'|'csv'")
_phrase("Here", "The Data", "'here'|'there'|'it'|'this'", "Data")
_phrase("Columns", "'columns'|'fields'|'variables'|'headers'|'headings'|'tables'|'cols'|'attributes'")
_phrase("Columns", "'column'|'field'|'table' 'names'", "'schema'|'structure'", "'names_of' The? Columns")
_phrase("Held", "Is 'there'|'available'|'loaded'|'here'", "Do We|Here 'have'|'contain'|'hold'", "'exist'")
_phrase("Held", "'have' We 'got'|'loaded'", "Is 'there'? 'in' Here", "Do 'i' 'use'|'query'|'ask_about'")
_remark("contents", "'what' Is 'in'|'inside' Here", "'what' Do Here 'contain'|'hold'|'have'|'cover'")
_remark("contents", "'what' 'else' Is 'in' Here", "Which 'stuff'|'things' Is 'in' Here")
_remark("contents", "'what' Is The Data 'about'?", "Which Data|'information'|'info' Held", "'what_is_loaded'")
_remark("contents", "Give 'what' Is 'in' Here", "'tell_me_about' The Data", "'what' 'am_i' 'looking_at'")
_remark(
    "contents", "Which Columns Held?", "Give? 'all'? The? 'available'? Columns", "Give Which Columns Held"
)
_remark("contents", "Give? 'all'? The? Columns 'in'|'of' Here", "Which Columns Held 'in' Here")
_remark("contents", "'describe'|'explain' The? Data", "'how_many' 'columns'|'fields'|'tables' Held?")
_remark("contents", "'how_many' 'columns'|'fields' Is? 'there'? 'in' Here", "'how' 'big'|'large' Is The Data")
_remark(
    "contents",
    "Give? 'an'|'a'? 'overview' 'of' Here",
    "'what' 'have' We 'got' 'here'?",
    "'what' Do 'we' 'have' 'here'",
)

_phrase(
    "Topics", "'things'|'stuff'|'questions'|'topics'|'subjects'|'domains'|'commands'|'options'|'features'"
)
_phrase("Serve", "'do'|'know'|'ask'|'say'|'answer'|'understand'|'type'|'talk'|'help'|'support'|'have'|'tell'")
_phrase(
    "Ability", "Do We|'this'|'it' Serve 'me'|'you'? 'about'|'with'?", "Is 'you' 'able_to_do'|'good_at'|'for'"
)
_remark("help", "Give? 'what' 'else'? Ability", "Which Topics Ability|Held", "Give 'what' We 'can' Serve")
_remark(
    "help", "'who'|'what' Is 'you'|'this'|'rejoinder'", "'what' Is 'your' 'name'|'purpose'|'capabilities'"
)
_remark("help", "'i_need'? 'some'? 'help' 'me'?", "'how' Do 'this'|'it'|'you' 'work'|'help' 'me'?")
_remark(
    "help", "'how' Do 'i' 'use' 'this'|'you'|'it'", "Give? 'some'|'an'|The? 'examples'|'example'|'commands'"
)
_remark("help", "'who' 'made'|'built'|'wrote'|'created' 'you'", "'i_am' 'lost'|'confused'|'stuck'|'new'")
_remark("help", "'are_you' 'a'|'an'? 'bot'|'robot'|'ai'|'human'|'real'|'chatgpt'|'llm'|'person'|'there'")
_remark("help", "'where'|'how' Do 'i' 'start'|'begin'", "'how_are_you'")
_remark("help", "'what' Is|Do The 'thing'|'app'|'tool'|'program'|'bot' 'do'|'for'?", "'what' Is 'this' 'for'")
_remark(
    "help", "'what' Is 'this' 'do'", "'tell_me_about_yourself'|'introduce_yourself'|'what_now'|'now_what'"
)
_remark("help", "'what' Is The Topics", "'how_to_use' 'this'|'you'|'it'?", "'instructions'|'menu'|'usage'")
_remark(
    "help",
    "'what' 'am_i' 'supposed_to'|'meant_to'|'allowed_to'|'able_to' Serve",
    "Give 'an'? 'example' 'question'|'questions'",
)

_phrase("Own", "'a'|'an'|'my'|'my_own'|'some'|'the'|'another'? Data|'files'|'excel' 'file'?")
_remark("load", "'how' Do 'i' 'load'|'open'|'import'|'add'|'upload'|'use' Own")
_remark(
    "load", "'i' 'have'|'have_got' Own", "'analyze'|'analyse'|'read'|'look_at' 'my'|'a'|'some' Data 'file'?"
)
_remark("load", "Do 'you' 'read'|'open'|'load'|'handle'|'support'|'take' Own 'files'?")
_remark("load", "'how_to'? 'load'|'open'|'import'|'upload'|'use' Own")

_phrase("Format", "'a'|'an'? 'file'|'excel'|'csv'|'xlsx'|'json'|'html'|'pdf'|'spreadsheet'|'disk' 'file'?")
_remark(
    "save",
    "'save'|'export'|'download' That|'results'|Chat",
    "'save'|'export'|'download' That? 'to'|'as' Format",
)
_remark("save", "'export'|'save'|'download'")

_remark("memory", "'what' Do 'you' 'remember'", "Give 'in'? The? 'memory'")
_remark("memory", "'what' Is 'we' 'talking_about'")

_phrase("Farewell", "'bye'|'goodbye'|'good_bye'|'bye_bye'|'see_you'|'see_ya'|'cya'|'good_night'")
_phrase("Finished", "'i_am'|'we_are' 'done'|'finished'|'leaving'|'out'|'off'", "'that' Is 'all'")
_phrase("Finished", "'i'? 'got_to'|'gotta'|'have_to'|'must' 'go'|'run'", "'gtg'")
_remark("leave", "'quit'|'exit'|'q'", "Finished? Farewell", "Finished")
_remark("leave", "'quit'|'exit'|'close'|'end'|'leave' The? 'chat'|'program'|'app'|'conversation'")
_remark("leave", "'see_you_later'|'see_you_soon'|'later'")
_remark(
    "leave",
    "'quit'|'exit'|'close' 'this'",
    "'get_me_out' 'of_here'?",
    "'log_off'",
)

_phrase("Useless", "Very? 'useless'|'stupid'|'dumb'|'terrible'|'awful'|'broken'|'annoying'|'no_help'|'bad'")
_remark(
    "complain",
    "'your'|'you' Useless",
    "'you'|'this' Is Useless|'not_helpful'|'not_working'",
    "'you_suck'|'this_sucks'|'wtf'",
)
_remark("complain", "'wait'|'sorry'|'um'|'uh' 'what'", "'huh'")
_remark("complain", "'i_do_not' 'understand'|'get_it'", "'this'|'it' 'does_not_work'")

_remark("greet", "'yo'|'sup'|'hiya'|'howdy'|'heya'|'hello_world'|'what_'s_up'|'how_'s_it_going'|'lol'|'haha'")
_remark("greet", "'cheers'|'thanks'|'thank_you'|'ta' 'mate'|'man'|'dude'|'bro'|'buddy'|'pal'")
_remark("greet", "'great'|'cool'|'nice'|'perfect' 'thanks'|'thank_you'", "'nah'|'nvm'|'test'|'testing'")
_phrase(
    "Good", "Very? 'good'|'great'|'cool'|'nice'|'amazing'|'awesome'|'interesting'|'helpful'|'funny'|'smart'"
)
_remark(
    "greet",
    "'that'|'this'|'you' Is Good|'clever'|'neat'|'fun'",
    "'good'|'great'|'nice' 'job'|'work'|'one'|'bot'",
)
_remark("greet", "'well_done'|'got_it'|'i_see'|'that_helps'|'it_works'|'i_love_you'", "That? 'makes' 'sense'")
_remark(
    "greet", "'i' 'have'|'have_got'|'got' 'a' 'question'", "'can' 'i' 'ask' 'you'? 'something'|'a_question'"
)
