import pytest

from callmarket.fix.wire.framing import Framer, TooLarge, without_secrets
from callmarket.fix.wire.sealing import sealed
from tests.fix.wire.samples import ORDER, framed, frames, message

FIRST, LAST = message("D", 2, ORDER + "354=9|355=|10=000|x|"), message("0", 4)


def test_a_message_split_at_any_byte_or_many_in_one_read_give_the_same_result():
    stream = FIRST + b"8=FI" + LAST
    for at in range(len(stream) + 1):
        framer = Framer(1000)
        assert frames(framer, stream[:at], stream[at:]) == [FIRST, LAST]
        assert (framer.garbled, framer.buffered) == (1, 0)


@pytest.mark.parametrize(
    "garbled",
    [
        message("0", 3, length_error=-9),
        message("0", 3, length_error=30),
        message("0", 3)[:-4] + b"256\x01",
        message("0", 3)[:-4] + b"0\x01",
        message("0", 3)[:40],
        framed("34=3|35=0|"),
        b"GET / HTTP/1.1\r\n",
    ],
)
def test_a_garbled_message_costs_no_other(garbled):
    framer = Framer(1000)
    assert frames(framer, FIRST + garbled + LAST) == [FIRST, LAST]
    assert framer.garbled == 1


@pytest.mark.parametrize("length", [b"1001", b"9" * 5000])
def test_a_message_past_the_limit_is_refused_from_its_length(length):
    with pytest.raises(TooLarge, match="at most 1000"):
        frames(Framer(1000), b"8=FIX.4.4\x019=" + length)


def test_noise_is_not_kept():
    framer = Framer(1000)
    assert frames(framer, *[b"x" * 1000] * 100) == []
    assert framer.buffered < 5


@pytest.mark.parametrize("size", [1, 230, 240, 5000])
def test_the_checksum_holds_for_the_highest_bytes_at_any_length(size):
    text = "35=0|58=" + "\xff" * size + "|"
    assert sealed(text.replace("|", "\x01")) == framed(text)


@pytest.mark.parametrize(
    ("raw", "shown"),
    [
        ("553=me|554=secret|925=secret|10=000|", "553=me|554=***|925=***|10=000|"),
        ("95=8|96=se|1=ret|141=Y|", "95=8|96=***|141=Y|"),
        ("95=2|96=secret|1=secret|10=000|", "95=2|96=***|10=000|"),
        ("108=30554=sec|ret|141=Y|", "108=30554=***|141=Y|"),
        ("554=cut sho", "554=***"),
        ("296=1|789=2|691=x|", "296=1|789=2|691=x|"),
    ],
)
def test_secrets_are_hidden_however_garbled(raw, shown):
    assert without_secrets(raw.replace("|", "\x01").encode()).decode() == shown.replace("|", "\x01")
