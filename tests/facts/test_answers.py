"""Each case tells a few sentences to an empty notebook, and asks one question."""

import pytest


def cases(table):
    return [pytest.param(*map(str.strip, line.split("|")), id=line) for line in table.strip().splitlines()]


TRUTHS = """
Rex is a pug. Pugs are dogs. A dog is a beast. | Is Rex a beast? | yes
Pugs are dogs. | Are dogs pugs? | sometimes
Pugs are dogs. | Is every dog a pug? | unknown
Pugs are dogs. No dog is a fern. | Is any pug a fern? | no
Not all swans are white. | Are all swans white? | no
Most geese honk. | Do geese honk? | sometimes
A square is a kind of oblong. Oblongs are flat. | Is a square flat? | yes
Neon is a gas. Gases expand. | Does neon expand? | yes
Cacti are prickly. | Is a cactus prickly? | yes
Every zorpus is a quimpus. Quimpuses are not shy. Ula is a zorpus. | Is Ula shy? | no
Newts are cold-blooded. Nib is a newt. | Is Nib cold-blooded? | yes
Tired people are grumpy. Hal is tired. | Is Hal grumpy? | yes
Nice things are rare. Hal is big. | Is Hal rare? | unknown
Eric Blair is a writer. Orwell is Eric Blair. | Is Orwell a writer? | yes
Hal is a cat. Ivy is not a cat. | Is Hal Ivy? | no
Hal is taller than Ivy. Jo is shorter than Ivy. | Is Jo taller than Hal? | no
Hal is wiser than Ivy. Jo is as wise as Hal. | Is Ivy less wise than Jo? | yes
Hal runs faster than Ivy. | Is Hal faster than Ivy? | unknown
The cup fits in the jug. The vat is larger than the jug. | Will the cup fit in the vat? | yes
The mill is north of the pond. | Is the pond south of the mill? | yes
Hal is Ivy's father. Jo is the mother of Hal. | Is Jo an ancestor of Ivy? | yes
Hal is married to Ivy. | Is Ivy married to Hal? | yes
Hal likes owls. Ook is an owl. | Does Hal like Ook? | yes
Hal paints owls. Ook is an owl. | Does Hal paint Ook? | unknown
Hal admires himself. | Does Hal admire Hal? | yes
A rung is part of a ladder. A ladder is part of a ship. | Is a rung part of a ship? | yes
Hal has a dog. Dogs have tails. | Does Hal have a tail? | unknown
Every tripod has three legs. | Does a tripod have four legs? | no
If a farmer owns a goat, he feeds it. Hal is a farmer. Hal owns Nan. Nan is a goat. | Does Hal feed Nan? | yes
If someone is rich and they are not kind then they are glum. Hal is rich. | Is Hal glum? | unknown
If something sees the owl and the owl is red then it hides. The ant sees the owl. The owl is red. \
| Does the ant hide? | yes
If it rains then the road is wet. The road is not wet. | Does it rain? | no
A pug is glad if it has a bone. Rex is a pug and has a bone. | Is Rex glad? | yes
If X trains Y and Y trains Z then X inspires Z. Hal trains Ivy. Ivy trains Jo. | Does Hal inspire Jo? | yes
Anyone who sings is merry. Hal sings. | Is Hal merry? | yes
If something is bold and striped then it hides. Hal is striped. Hal is bold. | Does Hal hide? | yes
If someone is wild and sour then they hide. Hal is wild. Hal is sour. | Does Hal hide? | yes
Nobody trusts Hal. | Does Ivy trust Hal? | no
Hal is either a monk or a spy. | Is Hal a spy? | unknown
Rex is a pug. | Isn't Rex a pug? | yes
Hal does not sing. | Doesn't Hal sing? | no
Rex is a pug. | Is it true that Rex is not a pug? | no
Rex is a pug. | Do you know whether Rex is a pug? | yes
Hal lost his hat. | Does Hal have the hat? | no
Hal likes tea but not coffee. | Does Hal like coffee? | no
Hal likes tea but not coffee. | Does Hal like tea? | yes
All birds except emus fly. Ook is a bird. | Does Ook fly? | unknown
Whoever sings is merry. Hal sings. | Is Hal merry? | yes
Hal owns Rex. | Is Rex Hal's? | yes
Hal has a hat, and Ivy has one too. | Does Ivy have a hat? | yes
The mill is located in Kent. Kent is in England. | Is the mill in England? | yes
Although she was tired, Ivy sang. | Was Ivy tired? | yes
Hal sings. Ivy sings. Forget what I said about Hal. | Does Hal sing? | unknown
Hal sings. Forget the fact that Hal sings. | Does Hal sing? | unknown
Rex, a pug, barks. | Is Rex a pug? | yes
The miller, Hal, sang. | Did Hal sing? | yes
Hal saw a rose. Roses are red. | Did Hal see something red? | yes
Hal is 9 years old. Ivy is 30. | Is Hal older than Ivy? | no
Hal is 2 metres tall. Ivy is 150 centimetres tall. | Is Ivy taller than Hal? | unknown
If a person sings then they are merry. Ook sings. | Is Ook merry? | yes
Hal is either a monk or a spy. Hal is not a monk. | Is Hal a spy? | yes
Hal is either a monk or a spy. Monks are quiet. Spies are quiet. | Is Hal quiet? | yes
Hal is neither tall nor thin. | Is Hal thin? | no
Hal is glad. Hal is no longer glad. | Is Hal glad? | no
Hal went to the mill. Hal went to the pond. | Is Hal in the mill? | no
Hal went to the mill. Hal went to the pond. | Was Hal in the mill? | yes
Hal went to the kitchen. | Is Hal in the house? | unknown
The pin is in the box. | Is the pin in the attic? | unknown
The pin is in the box. The box is on the desk. The desk is in the attic. | Is the pin in the attic? | yes
Lyon is in France. Lyon is in Europe. | Is Lyon in France? | yes
Hal lives in Lyon. Lyon is in France. | Does Hal live in France? | yes
Hal is either in the mill or the barn. | Is Hal in the attic? | no
Hal will go to the mill. | Is Hal in the mill? | unknown
Hal wants to buy a cart. | Does Hal have a cart? | unknown
Hal walked to the mill. | Did Hal run to the mill? | unknown
Hal passed the exam. | Did Hal give the exam? | unknown
Hal owns a cart. He sold it to Ivy. | Does Hal own the cart? | no
Hal is a monk and so is Ivy. | Is Ivy a monk? | yes
Hal can swim but Ivy can't. | Can Ivy swim? | no
Hal doesn't like figs. Neither does Ivy. | Does Ivy like figs? | no
No monk who lies passes. Hal is a monk. Hal lies. | Does Hal pass? | no
The pin is on the rug. Hal took it from the rug. | Is the pin on the rug? | no
Every man has two hands. Hal is a man. | Is a hand part of Hal? | yes
Hal's cat is black. | Does Hal have a cat? | yes
Hal is a monk. | Is Ivy one? | unknown
Hal is a monk. | Hal is a monk, isn't he? | yes
"""

ROWS = """
Hal owns Rex. | Who is the owner of Rex? | Hal
Hal gave Ivy a hat and Jo a scarf. | Who has the scarf? | Jo
After leaving the mill, Hal went to the pond. | Where is Hal? | pond
Before going to the mill, Hal went to the pond. | Where is Hal? | mill
A league consists of three miles. | How many miles does a league have? | 3
Hal sold his cart to Ivy. | Who owns the cart? | Ivy
Hal gave his hat to Ivy. | Who's got the hat? | Ivy
Hal put his coat on the bed. | Where is Hal's coat? | bed
Once he had eaten the pie, Hal slept. | Who ate the pie? | Hal
When they reached the mill, Hal and Ivy slept. | How many people are in the mill? | 2
Hal snarfed the blivet. | By whom was the blivet snarfed? | Hal
Rex is a pug. Nan is a pug. | How many pugs do you know? | 2
Rex is a pug. Nan is a pug. Hal owns Nan. | Which of the pugs does Hal own? | Nan
Hal bought Ivy a hat. | Who has the hat? | Ivy
Hal bought Ivy a hat. | Who bought the hat? | Hal
Hal drove the cart to the mill. | Where is the cart? | mill
Hal drove Ivy to the mill. | Where is Hal? | mill
Hal owns two cats, and Ivy three. | How many cats does Ivy own? | 3
Hal paid Noah ten pounds for a hat. | Who has the pounds? | Noah
Hal went to the mill. He went to the pond. | Where did Hal go after the mill? | pond
Hal has got three hats. | How many hats has Hal got? | 3
Hal bought a cart from Ivy for 20 pounds. | How much did Hal pay? | 20 pounds
Hal is older than Ivy. Ivy is older than Jo. | Who is the youngest? | Jo
Hal is taller than Ivy. Jo is taller than Hal. | Who is taller, Ivy or Hal? | Hal
Hal is taller than Ivy. | Which of Ivy and Hal is taller? | Hal
Ivy has a ball. Jo has a ball. Hal has a cart. | Who has a ball, Ivy or Hal? | Ivy
Hal is 9 years old. Ivy is 30 years old. | Who is older? | Ivy
Hal is Ivy's father. | Whose father is Hal? | Ivy
Jo is Hal's mother. Hal is Ivy's father. | Who is Ivy's grandmother? | Jo
The fair is on 3 May. | When is the fair? | 3 May
Hal snarfed the blivet with a wug. | What did Hal snarf? | blivet
Owls are afraid of wolves. Ook is an owl. Grey is a wolf. | What is ook afraid of? | wolf
Spiders have eight legs. | What has eight legs? | spider
Hal has a red cart. Ivy has a blue one. | What colour is Ivy's cart? | blue
Hal's cart is red. | Whose cart is red? | Hal
I have a pug named Rex. | What is my pug's name? | Rex
Lima is the capital of Peru. | What is the capital of Peru? | Lima
Hal is taller than Ivy. Jo is shorter than Ivy. | Who is the shortest? | Jo
Hal is 40 years old. | How old is Hal? | 40 years
A week has seven days. A day has 24 hours. | How many hours are in two weeks? | 336
The dog is under the desk. | Where is the dog? | desk
The mill is north of the pond. | Where is the pond? | mill
Hal is in the attic. The attic is in Lyon. | Which room is Hal in? | attic
Hal bought a cart from Ivy. | Who paid Ivy? | Hal
Hal works at the forge. | Where does Hal work? | forge
A cart has four wheels. Every wheel has twelve spokes. | How many spokes does a cart have? | 48
There are 3 crates in the barn. Each crate contains 6 jars. | How many jars are in the barn? | 18
A man has two hands. A hand has five fingers. A man has ten fingers. | How many fingers does a man have? | 10
Hal has 5 figs. He gave 2 figs to Ivy. Hal bought 4 figs. | How many figs does Hal have? | 7
Eels have no legs. Ed is an eel. | How many legs does Ed have? | 0
Hal took the tongs and the lamp. | How many things is Hal carrying? | 2
Hal is Ivy's father. Jo is Hal's son. | How many children does Hal have? | 2
Hal sold a cart to Ivy. | Who bought the cart? | Ivy
Hal sold a cart to Ivy. | Who has the money? | Hal
Hal owns a lamp. He lent it to Ivy. | Who owns the lamp? | Hal
Hal gave Ivy a lamp. | What was Ivy given? | lamp
Hal gave the lamp to Ivy. Ivy gave it to Jo. | Who received the lamp? | Jo
Hal took the lamp. Hal went to the mill. Hal left the lamp. Hal left the mill. | Where is the lamp? | mill
Hal went to the mill. Hal took the lamp. Hal ran to the pond. | Where was the lamp before the pond? | mill
Hal picked the lamp up and put it under the bed. | Where is the lamp? | bed
Today Hal went to the mill. Yesterday he went to the pond. | Where is Hal? | mill
Hal is in the mill. He was in the barn. | Where is Hal? | mill
Tobias went to the mill. Ivy went to the barn. He sauntered to the barn. | Where is Tobias? | barn
Hal went to the mill. Ivy is in the barn. Everyone went to the pond. | Where is Ivy? | pond
Hal baked a pie, sat down on a chair and ate it. | What did Hal eat? | pie
Hal went to the mill, took the lamp and sold it to Ivy. | What did Ivy buy? | lamp
Hal and Ivy went to the mill and took a lamp. They ran to the barn. | Where is Hal? | barn
When she arrived, Ivy lit the lamp. | Who arrived? | Ivy
She lit the lamp. Tom slept. Ivy yawned. | Who lit the lamp? | Ivy
Hal took the big jar, and Ivy the small. | Who has the small jar? | Ivy
Hal went to the mill, and Ivy to the pond. | Where is Ivy? | pond
Hal likes tea, Ivy cocoa, and Tom milk. | What does Ivy like? | cocoa
Hal went to the mill. So did Ivy. | Where is Ivy? | mill
The tin of figs is in the barn. The tin is in the mill. | Where is the tin of figs? | barn
"""


@pytest.mark.parametrize(("facts", "question", "truth"), cases(TRUTHS))
def test_yes_or_no(told, facts, question, truth):
    assert told(facts).say(question).truth == truth


@pytest.mark.parametrize(("facts", "question", "answer"), cases(ROWS))
def test_who_what_where_and_how_many(told, facts, question, answer):
    assert [[str(cell) for cell in row] for row in told(facts).say(question).rows] == [[answer]]


def test_amounts_are_not_compared_by_dropping_the_comparison(told):
    reply = told("Hal has three hats. Ivy has five hats.").say("Who has more hats?")
    assert reply.kind == "unknown"
    assert "compare amounts" in reply.text


def test_the_reading_keeps_a_relative_clause_that_resembles_its_noun(told):
    assert "studies" in told().say("Every student who studies passes.").text
