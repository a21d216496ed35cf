import asyncio
from pathlib import Path

import pytest
from textual import events

from rejoinder import Conversation
from rejoinder._ui import rows
from rejoinder._ui.app import ChatApp
from rejoinder._ui.prompt import MAX_PASTE_LENGTH


class User:
    """Drives the app with Pilot, and reads what is drawn."""

    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    async def settle(self):
        await self.pilot.pause(0)
        await asyncio.wait_for(self.app.waiting.join(), 20)
        await self.pilot.pause(0)

    async def press(self, *keys):
        await self.pilot.press(*keys)
        await self.settle()

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.pilot.pause(0)

    async def say(self, *lines):
        await self.paste("\n".join(lines))
        await self.press("enter")

    def screen(self):
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())

    def text_in(self, style):
        strips = self.app.screen._compositor.render_strips()
        return "".join(s.text for strip in strips for s in strip if getattr(s.style, style, False))

    async def sees(self, *texts, but_not=()):
        for _ in range(200):
            screen = self.screen()
            if all(text in screen for text in texts) and not any(text in screen for text in but_not):
                return
            await self.pilot.pause(0.02)
        pytest.fail(f"Wanted {texts} and not {but_not} in:\n{screen}")


@pytest.fixture
def chat(ledger, monkeypatch):
    monkeypatch.delenv("COLORFGBG", raising=False)

    def run(script, conversation=None, no_color=False, size=(80, 24), opening="ledger"):
        monkeypatch.setenv("NO_COLOR", "1") if no_color else monkeypatch.delenv("NO_COLOR", raising=False)
        app = ChatApp(conversation or ledger())

        async def main():
            async with app.run_test(size=size, notifications=True) as pilot:
                user = User(pilot)
                await user.sees(opening)
                await script(user)

        asyncio.run(main())
        return app

    return run


def test_an_example_can_be_picked_and_the_chat_is_saved(chat, ledger):
    async def script(user):
        await user.sees("put tea hot", "F1 Help", "^Q Quit")
        await user.press("tab", "enter")
        await user.sees("› put tea hot", "Noted tea.")
        assert user.screen().index("Noted tea.") < user.screen().index("to put tea hot")
        await user.say("ptu jam")
        await user.sees("› ptu put jam", 'I took "ptu" as "put".')

    app = chat(script)
    assert app.status.session in app.farewell()
    assert ledger(session=app.status.session).say("list").text == "tea=hot jam=x"


def test_keys_that_come_in_a_burst_keep_their_order(chat):
    async def script(user):
        await user.press("tab")
        for character in "put a\rput bq\b\rlist\r":
            key = {"\r": "enter", " ": "space", "\b": "backspace"}.get(character, character)
            user.app.post_message(events.Key(key, character))
        await user.sees("a=x b=x")

    chat(script)


def test_the_panel_follows_memory_and_undo_removes_the_turn(chat):
    async def script(user):
        await user.say("brew tea")
        await user.press("f2")
        await user.sees("Talked about", "• some tea", "• the cup for tea")
        await user.say("/undo")
        await user.sees("Took back", but_not=["some tea", "Brewing."])
        await user.press("f2")
        await user.sees(but_not=["Talked about"])

    chat(script)


def test_rows_scroll_to_their_end_and_are_copied_whole(chat):
    async def script(user):
        await user.say("rows 5000")
        await user.sees("0.004", "5,000 rows")
        await user.press("tab", "ctrl+end")
        await user.sees("5,000 of 5,000", "item 5000  20.000", "weight", but_not=["item 1 "])
        await user.press("pageup")
        await user.sees("4,990 of 5,000")
        await user.press("ctrl+y", "x")
        assert user.app.clipboard.splitlines()[::5000] == ["name\tweight", "item 5000\t20.0"]
        assert (user.app.focused, user.app.prompt.text) == (user.app.prompt, "x")
        await user.press("backspace")
        await user.say("rows 10001")
        await user.press("ctrl+y")
        await user.sees("Copied 10,000 of 10,001 rows.")
        await user.say("rows 1")
        assert user.app.query(rows.Rows)[1].border_subtitle == "first 10,000 of 10,001"

    chat(script)


def test_markup_and_escapes_stay_text(chat):
    async def script(user):
        await user.say("hostile")
        await user.sees("[/ [Total] \\x1b[1m", "=[red]", "[/][b]x\\x1b[2J", "東京 @home")
        await user.say("put [/b]\x1b[31m", "/rename [/x]", "/why")
        await user.sees("You said", "put [/b]\\x1b[31m")
        await user.press("escape", "f2")
        await user.sees("• [/b]\\x1b[31m", "[/x]", but_not=["\x1b"])
        await user.press("f4", "d")
        await user.sees('Delete "[/x]"')

    chat(script)


def test_text_selected_with_the_mouse_is_copied(chat):
    async def script(user):
        await user.say("put tea")
        await user.sees("Noted tea.")
        await user.pilot.mouse_down(".text", (0, 0))
        await user.pilot.hover(".text", (5, 0))
        await user.pilot.mouse_up(".text", (5, 0))
        await user.press("ctrl+c", "up")
        assert (user.app.clipboard.strip(), user.app.prompt.text) == ("Noted", "put tea")

    chat(script)


def test_charts_are_drawn_on_request(chat):
    async def script(user):
        await user.say("rows 3 bar")
        await user.sees("Weight by name", "item 3 │▇▇▇▇")
        await user.say("rows 30 line")
        await user.sees("0.1 ┤", "└┬──")

    chat(script)


def test_a_choice_can_be_picked_once(chat):
    async def script(user):
        await user.say("which")
        await user.sees("Which drink?", "2. cocoa")
        await user.press("down", "enter")
        await user.sees("› cocoa", "Noted cocoa.")
        assert user.app.query("Exchange Choices").last().disabled

    chat(script)


def test_escape_cancels_slow_work_and_what_waits_behind_it(chat):
    async def script(user):
        await user.paste("slow\nput late")
        await user.pilot.press("enter")
        await user.sees("Esc cancels")
        await user.pilot.press("l")
        assert user.app.prompt.text == "l"
        await user.press("escape")
        await user.say("ist")
        await user.sees("Cancelled.", "None.", but_not=["Esc cancels"])

    chat(script)


def test_history_reaches_earlier_conversations_and_keeps_the_draft(chat, ledger):
    ledger("put old", session="earlier")

    async def script(user):
        await user.say("put new")
        await user.press("x", "up", "up")
        assert user.app.prompt.text == "put old"
        await user.press("down", "down")
        assert user.app.prompt.text == "x"

    chat(script)


def test_words_commands_and_files_are_completed(chat):
    Path("notes.txt").touch()

    async def script(user):
        for typed, offered, tabs, completed in [
            ("put Mar", "Marmalade", 2, "put Marmalade"),
            ("put market t", "Tab  market town", 1, "put market town"),
            ("/sch", "Tab  /schema", 1, "/schema"),
            ("/load no", "Tab  notes.txt", 1, "/load notes.txt"),
        ]:
            await user.paste(typed)
            await user.sees(offered)
            await user.press(*["tab"] * tabs)
            assert user.app.prompt.text == completed
            await user.press("ctrl+c")
        await user.paste("x" * (MAX_PASTE_LENGTH + 1))
        await user.sees("too much to paste")

    chat(script)


def test_conversations_are_resumed_and_deleted_from_the_list(chat, ledger):
    ledger("put doomed", session="first")
    ledger("put kept", "rows 300", session="second")

    async def script(user):
        await user.press("f4")
        await user.sees("Saved conversations", "put doomed")
        await user.press("down", "y", "d", "y")
        await user.sees('Deleted "first".')
        await user.press("f4", "enter")
        await user.sees('Resumed "second".', "first 100 of 300")
        await user.say("list")
        await user.sees("kept=x")

    chat(script)


def test_a_damaged_store_leaves_the_chat_usable(chat, home, store_file):
    home.mkdir()
    store_file.write_text("rubbish" * 100)

    async def script(user):
        await user.say("put tea")
        await user.sees("not being saved", "Noted tea.")

    assert chat(script).farewell() == ""
    assert store_file.read_text() == "rubbish" * 100


def test_the_theme_is_switched_and_remembered(chat, ledger):
    async def script(user):
        assert user.app.current_theme.dark
        await user.press("ctrl+t")

    chat(script)
    assert not ChatApp(ledger()).current_theme.dark


def test_no_color_sends_no_colour(chat):
    async def script(user):
        await user.say("ptu tea", "which")
        await user.sees("2. cocoa")
        styles = [s.style for strip in user.app.screen._compositor.render_strips() for s in strip if s.style]
        assert all(colour is None or colour.is_default for s in styles for colour in (s.color, s.bgcolor))
        assert "1. tea" in user.text_in("underline")
        await user.say("rows 2")
        await user.press("tab")
        assert "item 1" in user.text_in("reverse")

    chat(script, no_color=True)


@pytest.mark.parametrize("key", ["ctrl+c", "ctrl+d"])
def test_leaving_is_quiet(chat, key):
    async def script(user):
        await user.pilot.press(key)
        assert user.app.return_code == 0

    assert chat(script).farewell() == ""


def test_a_tall_screen_shows_more_rows(chat):
    async def script(user):
        await user.say("rows 100")
        await user.sees("item 40 ", "100 rows")

    chat(script, size=(80, 60))


def test_typing_closes_the_why_panel_and_is_kept(chat):
    async def script(user):
        await user.say("put tea", "/why")
        await user.sees("You said")
        await user.press("q", "t", "y")
        await user.sees(but_not=["You said"])
        assert user.app.prompt.text == "qty"

    chat(script)


def test_a_huge_cell_takes_less_than_a_screen(chat):
    Path("books.json").write_text('[{"title": "Emma", "blurb": "%s"}]' % ("word " * 100_000))

    async def script(user):
        await user.say("What is the blurb of Emma?")
        await user.sees("› What is the blurb", "498,499 more")

    chat(script, Conversation(data="books.json"), size=(100, 40), opening="books")


def test_figures_are_formatted_and_totalled(chat):
    Path("orders.csv").write_text('region,revenue\nNorth,"$1,200.50"\nSouth,$30\nNorth,$4\n')

    async def script(user):
        await user.say("total revenue for each region")
        await user.sees("$1,204.50", "   $30.00", "Total       $1,234.50")

    chat(script, Conversation(data="orders.csv"), opening="orders")


def test_the_reading_is_shown_as_you_type(chat):
    async def script(user):
        await user.paste("ptu tea")
        await user.sees("ptu → put · to put tea")
        assert user.app.status.turns == 0
        await user.press("ctrl+c")
        await user.paste("frob tea")
        await user.sees("Not known: frob", but_not=["to put tea"])
        assert user.text_in("underline") == "frob"

    chat(script)
