import pytest

from callmarket.fix.session.gap import MOST_MESSAGES
from callmarket.fix.wire.composing import Outgoing
from tests.fix.session.peer import AGAIN, logged_on
from tests.fix.wire.samples import NOW, ORDER, framed, message


def test_a_resend_request_that_shows_a_gap_is_served_and_then_we_ask_once():
    peer = logged_on()
    peer.send("D", 2, ORDER)
    assert peer.send("2", 5, "7=2|16=0|") == ["35=8 34=2 43=Y", "35=2 34=3 7=3 16=0"]
    assert peer.send("0", 6) == []
    assert peer.send("4", 3, AGAIN + "123=Y|36=5|") == []
    assert peer.numbers.next_in == 7


@pytest.mark.parametrize("end", [0, 999])
@pytest.mark.parametrize("page_size", [1, 3, 100])
def test_a_resend_covers_each_number_once_and_ends_at_the_next_unused(end, page_size):
    peer = logged_on()
    peer.page_size = page_size
    for number in (2, 4):
        peer.send("D", number, ORDER)
        peer.send("1", number + 1, "112=x|")
    peer.session.send(Outgoing("X", "268=0\x01", is_kept=False), NOW)
    peer.read()
    assert peer.send("2", 6, f"7=2|16={end}|") == [
        "35=8 34=2 43=Y",
        "35=4 34=3 43=Y 36=4",
        "35=8 34=4 43=Y",
        "35=4 34=5 43=Y 36=7",
    ]


def test_a_resend_repeats_the_body_and_the_route_with_the_first_time():
    peer = logged_on()
    peer.send("D", 2, "115=FIRM|" + ORDER)
    [first] = peer.written
    peer.send("2", 3, "7=2|16=2|")
    [again] = peer.written
    assert (again[122], again[128], again[17]) == (first[52], "FIRM", "2")
    assert again[52] > first[52]


def test_after_a_logout_with_a_number_too_high_the_next_logon_asks_for_the_gap():
    peer = logged_on()
    assert peer.send("5", 4) == ["35=5 34=2"]
    assert peer.session.client_logged_out
    assert peer.log_on(5) == ["35=A 34=3", "35=2 34=4 7=2 16=0"]


def test_a_duplicate_and_then_its_original_are_one_execution():
    peer = logged_on()
    peer.send("D", 2, AGAIN + ORDER)
    assert peer.send("D", 2, ORDER) == ["35=5 34=3"]
    assert peer.executed == [2]


def test_after_a_fill_during_a_logout_the_numbers_agree_at_the_next_logon():
    peer = logged_on()
    peer.session.log_out("closing", NOW)
    peer.session.send(Outgoing("8", "17=fill\x01"), NOW)
    assert peer.send("5", 2) == ["35=5 34=2"]
    assert (peer.session.is_closed, peer.session.client_logged_out) == (True, False)
    assert peer.log_on(3) == ["35=A 34=4"]
    assert peer.send("2", 4, "7=3|16=0|") == ["35=8 34=3 43=Y", "35=4 34=4 43=Y 36=5"]


def test_an_order_that_was_not_counted_is_asked_for_again():
    peer = logged_on()
    assert peer.session.receive(message("D", 2, ORDER), NOW).number == 2
    assert peer.log_on(3) == ["35=A 34=2", "35=2 34=3 7=2 16=0"]


@pytest.mark.parametrize(
    ("frame", "answers", "next_in"),
    [
        (message("4", 0, "36=9|"), [], 9),
        (message("4", 0, "36=1|"), ["35=3 34=2 371=36 373=5"], 2),
        (message("4", 0, f"36={2**62 + 1}|"), ["35=3 34=2 371=36 373=6"], 2),
        (message("4", 2, "123=Y|36=2|"), ["35=3 34=2 371=36 373=5"], 3),
        (message("4", 1, AGAIN + "123=Y|36=9|"), [], 2),
        (message("4", 1, "123=Y|36=9|"), ["35=5 34=2"], 2),
        (message("0", 2**62 + 1), ["35=5 34=2"], 2),
        (message("0", 2, "43=Y|"), ["35=3 34=2 371=122 373=1"], 3),
        (message("0", 1, AGAIN, at=NOW - 1000), ["35=3 34=2 371=122 373=10", "35=5 34=3"], 2),
        (message("0", 2, at=NOW + 120_001), ["35=3 34=2 371=52 373=10", "35=5 34=3"], 3),
        (message("0", 2, begin="FIX.4.1"), ["35=5 34=2"], 3),
        (framed("35=0|34=2|49=X|56=US|"), ["35=3 34=2 371=49 373=9", "35=5 34=3"], 3),
        (message("0", 2, "x=y|"), [], 2),
        (message("2", 2, "7=5|16=0|"), ["35=3 34=2 371=7 373=5"], 3),
    ],
)
def test_each_fault_of_the_session_level_has_its_answer(frame, answers, next_in):
    peer = logged_on()
    assert peer.give(frame) == answers
    assert peer.numbers.next_in == next_in


def test_a_resent_message_that_is_rejected_still_closes_the_gap():
    peer = logged_on()
    peer.send("D", 3, ORDER)
    assert peer.send("D", 2, AGAIN + ORDER + "126=x|") == ["35=3 34=3 371=126 373=6", "35=8 34=4"]


def test_only_so_many_early_messages_are_held():
    peer = logged_on()
    for number in [*range(3, MOST_MESSAGES + 50), 2]:
        peer.send("D", number, ORDER)
    assert peer.executed == list(range(2, MOST_MESSAGES + 3))


def test_a_gap_is_asked_for_three_times_and_then_ends_the_session():
    peer = logged_on()
    peer.send("0", 3)
    assert [peer.tick(ms) for ms in (9_999, 10_000, 20_000, 30_000)] == [
        [],
        ["35=2 34=3 7=2 16=0"],
        ["35=2 34=4 7=2 16=0"],
        ["35=5 34=5"],
    ]


def test_a_silent_client_is_tested_and_then_dropped():
    peer = logged_on()
    ticks = [peer.tick(ms) for ms in (29_999, 30_000, 36_000, 71_999)]
    assert ticks == [[], ["35=0 34=2"], ["35=1 34=3"], []]
    assert not peer.session.is_closed
    peer.tick(72_000)
    assert peer.session.close_reason == "the client did not answer a TestRequest"


def test_silence_does_not_count_while_we_are_not_listening():
    peer = logged_on()
    assert peer.tick(100_000, is_listening=False) == ["35=0 34=2"]
    assert peer.tick(100_100) == []


def test_our_logout_waits_two_seconds_and_takes_no_order():
    peer = logged_on()
    peer.session.log_out("closing", NOW)
    assert peer.send("D", 2, ORDER) == ["35=5 34=2"]
    peer.tick(1999)
    assert not peer.session.is_closed
    peer.tick(2000)
    assert (peer.session.is_closed, peer.executed, peer.numbers.next_in) == (True, [], 2)
