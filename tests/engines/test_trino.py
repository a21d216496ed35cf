"""What is particular to Trino. A mock on loopback stands in for the faults that a test cluster lacks."""

import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from rejoinder import Conversation
from rejoinder.reply import RejoinderError

pytest.importorskip("trino")


def page(*rows):
    kind = {"type": "varchar", "typeSignature": {"rawType": "unknown", "arguments": []}}
    return {"columns": [{"name": f"c{n}", **kind} for n in range(len(rows[0]))], "data": rows}


@pytest.fixture
def mock():
    """It has one table, and `fault` is how it meets a count."""

    class Coordinator(BaseHTTPRequestHandler):
        fault = ""

        def do_POST(self):
            sql = self.rfile.read(int(self.headers["Content-Length"])).decode()
            if self.fault == "password":
                return self.send_error(401)
            body = page(["farm", "goats", "name", "varchar"]) if "information_schema" in sql else page(["2"])
            if "COUNT" in sql and self.fault == "denied":
                body = {
                    "error": {"errorType": "USER_ERROR", "errorName": "PERMISSION_DENIED", "message": "No"}
                }
            elif "COUNT" in sql and self.fault == "stops":
                body = {"nextUri": f"http://127.0.0.1:{server.server_port}/more"}
            self.send_response(200)
            self.end_headers()
            self.wfile.write(json.dumps({"id": "1", "infoUri": "", "stats": {}, **body}).encode())

        def do_GET(self):
            self.close_connection = True

        do_DELETE = do_GET

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Coordinator) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        Coordinator.url = f"trino://me@127.0.0.1:{server.server_port}/memory/farm"
        yield Coordinator
        server.shutdown()


@pytest.mark.parametrize(("fault", "words"), [("denied", "may not read"), ("stops", "lost the connection")])
def test_a_fault_is_named_and_the_talk_goes_on(mock, fault, words):
    conversation = Conversation(data=mock.url)
    mock.fault = fault
    assert words in conversation.say("how many goats are there").text
    mock.fault = ""
    assert conversation.say("how many goats are there").text == "2"


def test_a_refused_user_is_told_where_a_password_goes(mock):
    mock.fault = "password"
    with pytest.raises(RejoinderError, match="TRINO_PASSWORD"):
        Conversation(data=mock.url)


def test_a_password_is_not_sent_in_the_clear(mock):
    with pytest.raises(RejoinderError, match="only over HTTPS"):
        Conversation(data=mock.url.replace("me@", "me:hush@") + "?http_scheme=http")


def test_without_a_catalog_the_catalogs_are_listed(trino_schema):
    server = trino_schema("").partition("/memory")[0]
    with pytest.raises(RejoinderError, match="This server has: memory, system, tpch"):
        Conversation(data=server)


def test_a_connector_that_we_did_not_fill_is_asked_about(trino_schema):
    conversation = Conversation(data=trino_schema("").partition("/memory")[0] + "/tpch/tiny")
    assert conversation.say("how many orders are there").rows == [[15000]]
    assert conversation.say("how many nations are in Asia").rows == [[5]]


def test_nested_columns_are_left_to_sql(trino_schema):
    url = trino_schema("create table goats as select 'Clover' as name, array[1, 2] as tags")
    conversation = Conversation(data=url)
    assert "goats.tags" in conversation.say("list the goats").text
    assert conversation.say("/sql select tags from goats").rows == [["[1, 2]"]]
