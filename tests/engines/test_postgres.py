"""What is particular to a PostgreSQL server: its catalogue, its passwords and its faults."""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
import time
import uuid

import pytest

from rejoinder import Conversation
from rejoinder.reply import RejoinderError

PASSWORD = "open-sesame"
FARM = """
    create table goats (id integer primary key, name text, weight integer);
    insert into goats values (1, 'Clover', 40), (2, 'Thistle', 50);
"""
SLOW = "create view naps as select id from goats, pg_sleep(600);"


def administer(url, sql):
    import psycopg

    with psycopg.connect(url, autocommit=True) as connection:
        cursor = connection.execute(sql)
        return cursor.fetchall() if cursor.description else []


def ours(url, state="%"):
    """The server's processes that serve the product, and are in such a state."""
    listing = f"""select pid from pg_stat_activity where datname = current_database()
        and application_name = 'rejoinder' and state like '{state}' and query not like '%LIMIT%'"""
    return [pid for (pid,) in administer(url, listing)]


def until(condition):
    for _ in range(1200):
        if found := condition():
            return found
        time.sleep(0.05)
    pytest.fail("It never happened.")


def asleep(url):
    listing = "select pid from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'"
    return administer(url, f"{listing} and query ilike '%count(%'")


def without_password(url):
    return url.replace(f":{PASSWORD}@", "@")


@pytest.fixture(scope="module")
def farm(postgres_database):
    return postgres_database(FARM)


@pytest.fixture(scope="module")
def sleepy_farm(postgres_database):
    return postgres_database(FARM + SLOW)


@pytest.fixture(autouse=True)
def no_other_password(monkeypatch, tmp_path):
    monkeypatch.delenv("PGPASSWORD", raising=False)
    monkeypatch.setenv("PGPASSFILE", str(tmp_path / "pgpass"))


def test_a_wrong_password_is_named_but_not_shown(farm):
    with pytest.raises(RejoinderError, match="did not accept that user and password") as refusal:
        Conversation(data=farm.replace(PASSWORD, "p@ss/word"))
    assert "ss/word" not in str(refusal.value)
    with pytest.raises(RejoinderError, match="needs a password"):
        Conversation(data=without_password(farm))


@pytest.mark.parametrize("place", ["environment", "file", "option"])
def test_a_password_comes_from_the_usual_places(farm, place, monkeypatch, tmp_path):
    url = without_password(farm)
    if place == "environment":
        monkeypatch.setenv("PGPASSWORD", PASSWORD)
    elif place == "file":
        (tmp_path / "pgpass").write_text(f"*:*:*:*:{PASSWORD}\n")
        (tmp_path / "pgpass").chmod(0o600)
    else:
        url += f"?password={PASSWORD}"
    assert Conversation(data=url).say("total weight").rows == [[90]]


def test_a_password_is_never_shown_or_saved(farm, monkeypatch, tmp_path):
    monkeypatch.setenv("REJOINDER_HOME", str(tmp_path / "home"))
    lines = [f"/load {farm}", "total weight", "/why", "/memory", "/schema", "/sessions", farm, f"/lod {farm}"]
    lines += [f"/load {farm}_not", f"/save {tmp_path}/talk", f"/report {tmp_path}/talk.html", "/undo"]
    with Conversation("facts", session="farm") as conversation:
        replies = [conversation.say(line) for line in lines]
    assert replies[1].rows == [[90]]
    assert PASSWORD not in json.dumps([reply.as_dict() for reply in replies])
    written = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert len(written) > 2 and not [path for path in written if PASSWORD.encode() in path.read_bytes()]
    with pytest.raises(RejoinderError, match="needs a password"):
        Conversation(session="farm")
    with Conversation(data=farm, session="farm") as conversation:
        assert conversation.say("average weight of goats").rows == [[45]]


def test_a_server_that_is_not_there_is_named():
    pytest.importorskip("psycopg")
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        with pytest.raises(RejoinderError, match="I cannot connect to postgresql://me@127.0.0.1.*refused"):
            Conversation(data=f"postgresql://me:secret@127.0.0.1:{unheard.getsockname()[1]}/farm")


@pytest.mark.parametrize(
    ("scheme", "driver", "extra"), [("postgresql", "psycopg", "postgres"), ["trino"] * 3]
)
def test_a_missing_extra_is_named(scheme, driver, extra, monkeypatch):
    monkeypatch.setitem(sys.modules, driver, None)
    monkeypatch.delitem(sys.modules, f"rejoinder_plugins.tables.engines.{extra}", raising=False)
    with pytest.raises(RejoinderError, match=f'needs the "{extra}" extra'):
        Conversation(data=f"{scheme}://me@127.0.0.1/farm")


def test_a_table_that_may_not_be_read_is_named(postgres_database):
    role = f"guest_{uuid.uuid4().hex[:8]}"
    url = postgres_database(
        f"""{FARM} create table wages (amount integer); create role {role} login password '{PASSWORD}';
        grant select (id, weight) on goats to {role};"""
    )
    conversation = Conversation(data=url.replace("tester", role))
    assert "may not read wages" in conversation.say("total weight").text
    assert "may not read that" in conversation.say("total amount of wages").text
    assert conversation.say("how many goats are there").rows == [[2]]


def test_an_idle_connection_that_was_dropped_is_made_again(farm):
    conversation = Conversation(data=farm)
    conversation.say("total weight")
    for pid in ours(farm):
        administer(farm, f"select pg_terminate_backend({pid}, 5000)")
    assert conversation.say("how many goats are there").rows == [[2]]


def test_a_server_that_stops_mid_query_is_reported_and_reconnected(sleepy_farm):
    conversation, replies = Conversation(data=sleepy_farm), []
    asking = threading.Thread(target=lambda: replies.append(conversation.say("how many naps are there")))
    asking.start()
    administer(sleepy_farm, f"select pg_terminate_backend({until(lambda: asleep(sleepy_farm))[0][0]})")
    asking.join()
    assert "I lost the connection" in replies[0].text
    assert conversation.say("how many goats are there").rows == [[2]]
    assert ours(sleepy_farm, "idle in transaction%") == []


def test_ctrl_c_cancels_the_query_in_the_server(sleepy_farm):
    keys, terminal = os.openpty()
    command = [sys.executable, "-m", "rejoinder", "--plain", "--data", sleepy_farm]
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(command, stdin=terminal, stdout=terminal, stderr=terminal) as process:
        signal.signal(signal.SIGINT, before)
        try:
            os.write(keys, b"how many naps are there\n")
            until(lambda: asleep(sleepy_farm))
            process.send_signal(signal.SIGINT)
            until(lambda: not asleep(sleepy_farm))
            os.write(keys, b"total weight\n")
            shown = b""
            while b"\n90" not in shown:
                shown += os.read(keys, 1000)
            assert b"Cancelled." in shown
        finally:
            process.kill()
            os.close(keys), os.close(terminal)


def test_schemas_keys_and_odd_types_are_read(postgres_database):
    url = postgres_database("""
        create type mood as enum ('calm', 'cross');
        create schema "Old Farm";
        create table "Old Farm".goats (id integer); create table "Old Farm"."Pen ""A"" %s" (size integer);
        insert into "Old Farm"."Pen ""A"" %s" values (3), (4);
        create table keepers (code uuid primary key, name char(8));
        create table goats (
            name text, minder uuid references keepers, mood mood, tags text[], notes jsonb, photo bytea,
            born timestamptz, height real, fee money, nap interval
        );
        insert into keepers values ('00000000-0000-0000-0000-000000000001', 'Ines');
        insert into goats select 'Clover', code, 'cross', '{a,b}', '{"k": 1}', 'ab', 'infinity', 0.1, 2,
            '1 hour' from keepers;
    """)
    conversation = Conversation(data=url)
    assert "Old Farm_goats" in conversation.say("/schema").text
    assert conversation.say("total size").rows == [[7]]
    assert conversation.say("the height of cross goats").rows == [[0.1]]
    assert conversation.say("how many goats does Ines have").rows == [[1]]
    assert conversation.say("/sql select tags, born, nap from goats").rows == [
        ['["a", "b"]', "infinity", "01:00:00"]
    ]
    assert "keepers" not in Conversation(data=f"{url}?schema=Old%20Farm").say("/schema").text


def test_no_table_is_pulled(postgres_database, monkeypatch):
    from rejoinder_plugins.tables.engines import postgres, typed

    url = postgres_database(
        "create table parcels as select n as id, md5(n::text) as label, n % 7 as weight, "
        "case n when 99999 then 'Timbuktu' else 'Oslo' end as city from generate_series(1, 100000) as n"
    )
    fetched, plain_row = [], typed.plain_row
    for module in (typed, postgres):
        monkeypatch.setattr(module, "plain_row", lambda row: fetched.append(1) or plain_row(row))
    conversation = Conversation(data=url)
    assert conversation.say("the weight of parcels in Timbuktu").rows == [[99999 % 7]]
    reply = conversation.say("list the parcels")
    assert len(reply.rows) == 100_000 and len(fetched) < 13_000
    assert len({str(row) for row in reply.rows}) == 100_000
