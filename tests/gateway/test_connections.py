"""Both parsers keep the same limits, and a connection may pass from one to the other."""

import json
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import parse_headers
from urllib.parse import urlsplit

import pytest
from uvicorn.protocols.http import httptools_impl

from callmarket.gateway import connections
from callmarket.testing.exchange import PATIENCE_S
from tests.served import Served


class Line:
    def __init__(self, connection, caller):
        self.send = connection.sendall
        self._file = connection.makefile("rb")
        self._caller = caller
        self.hang_up = connection.shutdown

    def request(self, id, *headers, path="/v1/commands", is_chunked=False, length=0):
        body = json.dumps({"type": "cancel_all", "product": self._caller.product, "id": id})
        body = body.ljust(length)
        framing = "Transfer-Encoding: chunked" if is_chunked else f"Content-Length: {len(body)}"
        body = f"{len(body):x}\r\n{body}\r\n0\r\n\r\n" if is_chunked else body
        token = f"Authorization: Bearer {self._caller.token}"
        lines = [f"POST {path} HTTP/1.1", "Host: gateway", token, framing, *headers, "", body]
        return "\r\n".join(lines).encode()

    def response(self):
        status = int(self._file.readline().split()[1])
        self.headers = parse_headers(self._file)
        length = self.headers["content-length"] or (0 if status == 100 else -1)
        return status, self._file.read(int(length))

    def has_ended(self):
        return self._file.read() == b""

    def answered_id(self):
        status, body = self.response()
        assert status == 200, body
        return json.loads(body)["id"]


@contextmanager
def line_to(served, product):
    address = urlsplit(served.url)
    with socket.create_connection((address.hostname, address.port), PATIENCE_S) as connection:
        yield Line(connection, served.participant("FUND", product))


@pytest.fixture
def line(served, product):
    with line_to(served, product) as line:
        yield line


def test_pipelined_requests_of_every_kind_are_answered_in_order(line):
    upgrade = ["Connection: Upgrade, HTTP2-Settings", "Upgrade: h2c", "HTTP2-Settings: AA"]
    requests = [line.request("0"), line.request("1"), line.request("2", *upgrade)]
    requests += [line.request("3", is_chunked=True), line.request("4").replace(b"\r\n", b"\n")]

    line.send(b"".join(requests))

    assert [line.answered_id() for _ in requests] == list("01234")


def test_plain_requests_stay_with_the_fast_parser(line, monkeypatch):
    monkeypatch.delattr(connections, "_CarefulConnection")
    head, body = line.request("c", "Expect: 100-continue").split(b"\r\n\r\n")

    line.send(line.request("a") + line.request("b") + head + b"\r\n\r\n")
    assert (line.answered_id(), line.answered_id(), line.response()) == ("a", "b", (100, b""))
    line.send(body)
    assert line.answered_id() == "c"


def test_the_shortcut_answers_as_the_framework_does(line):
    def asked(request):
        line.send(request)
        status, body = line.response()
        del line.headers["date"], line.headers["content-length"]
        return status, json.loads(body).keys(), dict(line.headers)

    for spoil in (lambda r: r, lambda r: r.replace(b"Bearer", b"Basic"), lambda r: r[:-1] + b"]"):
        short, long = (line.request("a", path=path) for path in ("/v1/commands", "/v1/commands/"))
        assert asked(spoil(short)) == asked(spoil(long))


def test_a_plain_post_takes_the_shortcut_however_its_body_arrives(served, line, monkeypatch):
    monkeypatch.delattr(httptools_impl, "RequestResponseCycle")
    slow = line.request("slow")
    head, command = line.request("large", path="/v1/batches").split(b"\r\n\r\n")
    batch = b"[%s]" % command.ljust(400_000)

    for part in (slow[:-30], slow[-30:-5], slow[-5:]):
        line.send(part)
        time.sleep(0.05)
    assert line.answered_id() == "slow"
    line.send(head.rpartition(b" ")[0] + b" %d\r\n\r\n" % len(batch) + batch)
    assert [each["body"]["id"] for each in json.loads(line.response()[1])] == ["large"]
    cycles = [each.cycle for each in served.gateway._server.server_state.connections]
    assert {len(each.body) for each in cycles if each} == {0}


def test_the_body_of_a_post_with_a_bad_token_is_passed_over(line):
    request = line.request("stranger", length=60_000).replace(b"Bearer ", b"Bearer x")

    line.send(request[:-50_000])
    assert line.response()[0] == 401
    line.send(request[-50_000:] + line.request("next"))
    assert line.answered_id() == "next"


@pytest.mark.parametrize(
    "last",
    [
        lambda line: line.request("last", "Connection: close"),
        lambda line: line.request("last").replace(b"HTTP/1.1", b"HTTP/1.0"),
    ],
    ids=["close", "HTTP/1.0"],
)
def test_a_connection_is_closed_after_its_last_answer(line, last):
    line.send(last(line))

    assert (line.answered_id(), line.headers["connection"]) == ("last", "close")
    assert line.has_ended()


def test_a_command_whose_body_is_cut_short_is_not_sent(served, product, line):
    refused = served.metric("callmarket_responses_total", status="400") or 0

    # What does arrive is a whole command.
    line.send(line.request("cut-short", length=200)[:-9])
    line.hang_up(socket.SHUT_WR)

    served.exchange.wait_until(
        lambda: served.metric("callmarket_responses_total", status="400") == refused + 1
    )
    assert line.has_ended()


@pytest.mark.parametrize(
    "spoil",
    [
        lambda request: request.replace(b"Host: gateway\r\n", b""),
        lambda request: request.replace(b"Host:", b"Content-Length: 1\r\nHost:"),
        lambda request: request.replace(b"Host:", b"Two words: 1\r\nHost:"),
        lambda request: request.replace(b"Length: ", b"Length: -"),
        lambda request: request.partition(b"Host")[0] + b"Filler: " + b"x" * 17_000,
        lambda _: b"\x16\x03\x01\x02\x00",
    ],
    ids=["no host", "two lengths", "bad name", "negative", "endless head", "TLS"],
)
def test_a_bad_head_is_refused_only_after_the_command_before_it_is_answered(line, spoil):
    line.send(line.request("good") + spoil(line.request("bad")))

    assert (line.answered_id(), line.response()[0]) == ("good", 400)


def test_the_body_of_a_refused_request_is_not_taken_for_the_next(line):
    inner = line.request("inner").ljust(70_000)
    head = line.request("outer").partition(b"Content-Length")[0]

    line.send(head + b"Content-Length: %d\r\n\r\n" % len(inner))
    assert line.response()[0] == 413
    line.send(inner + line.request("next"))
    assert line.answered_id() == "next"


@pytest.mark.parametrize("is_chunked", [False, True])
def test_a_pipeline_is_read_no_faster_than_it_is_answered(served, line, is_chunked, monkeypatch):
    kind = connections._CarefulConnection if is_chunked else connections.Connection
    receive, ahead = kind.data_received, [0]
    request = line.request("long", is_chunked=is_chunked, length=60_000)

    def counting(connection, data):
        answered = connection.server_state.total_requests - before
        ahead.append(ahead[-1] + len(data))
        leads.append(ahead[-1] - answered * len(request))
        receive(connection, data)

    before, leads = served.gateway._server.server_state.total_requests, []
    monkeypatch.setattr(kind, "data_received", counting)
    with ThreadPoolExecutor(1) as thread:
        thread.submit(line.send, request * 15)
        assert {line.response()[0] for _ in range(15)} == {200}

    # One read takes up to 256 KiB.
    assert max(leads) < 500_000


def test_a_body_that_stops_coming_is_408(served, product):
    with Served(served.exchange, stall_s=0.2) as impatient:
        for is_chunked in (False, True):
            with line_to(impatient, product) as line:
                line.send(line.request("slow", is_chunked=is_chunked)[:-9])
                assert line.response()[0] == 408
