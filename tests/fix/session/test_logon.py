import pytest

from callmarket.fix.session.logon import BadLogon, read_logon, refusal
from tests.fix.session.peer import LOGON, logged_on
from tests.fix.wire.samples import NOW, message


@pytest.mark.parametrize(
    ("frame", "cause", "is_answered"),
    [
        (message("0", 1), "must be a Logon", False),
        (message("A", 1, LOGON, begin="FIX.4.2"), "BeginString", False),
        (message("A", 1, LOGON, at=NOW - 120_001), "SendingTime", False),
        (message("A", 1, "98=0|108=0|"), "from 1 to 300", True),
        (message("A", 1, "98=1|108=30|"), "EncryptMethod", True),
        (message("A", 9, "98=0|108=301|"), "from 1 to 300", False),
    ],
)
def test_a_bad_logon_is_answered_only_if_it_is_meant_for_us(frame, cause, is_answered):
    with pytest.raises(BadLogon, match=cause) as raised:
        read_logon(frame, "US", NOW)
    assert bool(raised.value.reply) == is_answered


def test_a_refusal_never_puts_a_client_out_of_step():
    first, later = (read_logon(message("A", number, LOGON), "US", NOW) for number in (1, 9))
    assert b"\x0135=5\x0149=US\x0156=THEM\x0134=1\x01" in refusal(first, "no", NOW)
    assert refusal(later, "no", NOW) == b""
    assert "secret" not in repr(first)


def test_sub_ids_are_mirrored():
    logon = "50=desk|142=NY|57=DROPCOPY|" + LOGON
    read = read_logon(message("A", 1, logon + "8013=N|"), "US", NOW)
    assert (read.is_drop_copy, read.cancels_on_disconnect) == (True, False)
    assert read.address == "49=US|56=THEM|50=DROPCOPY|57=desk|143=NY|".replace("|", "\x01")


def test_a_reset_with_a_wrong_password_resets_nothing():
    peer = logged_on()
    assert peer.send("A", 1, "98=0|108=30|141=Y|554=wrong|") == ["35=5 34=2"]
    assert (peer.numbers.era, peer.numbers.next_in, peer.session.is_closed) == (0, 2, True)


def test_a_reset_must_be_number_one_and_leaves_each_side_at_two():
    peer = logged_on()
    assert peer.log_on(7, "141=Y|") == ["35=5 34=2"]
    assert peer.numbers.era == 0
    assert peer.log_on(1, "141=Y|") == ["35=A 34=1 141=Y"]
    peer.send("0", 2)
    assert peer.send("A", 1, LOGON + "141=Y|") == ["35=A 34=1 141=Y"]
    assert (peer.numbers.era, peer.numbers.next_in, peer.numbers.next_out) == (2, 2, 2)


def test_a_logon_with_a_number_too_low_is_logged_out():
    peer = logged_on()
    assert peer.log_on(1) == ["35=5 34=2"]
    assert peer.session.close_reason == "MsgSeqNum too low, expecting 2 but received 1"
