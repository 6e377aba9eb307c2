"""The player of acceptance scripts passes a true script, and fails a false one."""

import pytest

from tests.fix.acceptance import filled_in, play

HEAD = "8=FIX.4.4|35={}|34={}|49=US|52=<TIME>|56=CALLMARKET|"
SCRIPT = f"""# A comment
iCONNECT
I{HEAD.format("A", 1)}98=0|108=30|
E35=A|34=1|108=30|
i2,CONNECT
I2,{HEAD.format("A", 1)}98=0|108=30|
e2,DISCONNECT
I{HEAD.format("D", 2)}11=one|40=1|54=1|55=X|60=<TIME>|
E35=D|34=2|11=one|
I{HEAD.format("5", 3)}
E35=5|34=3|58=not compared|
eDISCONNECT
"""


def test_a_true_script_passes_each_time_from_number_one(fix):
    assert play((SCRIPT * 2).replace("|", "\x01"), fix) is None


@pytest.mark.parametrize(
    ("true", "false", "line"),
    [("E35=A|34=1", "E35=A|34=2", 4), ("2|11=one", "2|11=two", 9), ("E35=5", "#", 12)],
)
def test_a_false_script_fails_at_its_line(fix, true, false, line):
    script = SCRIPT.replace(true, false).replace("|", "\x01")
    assert play(script, fix).startswith(f"line {line}: expected")


def test_a_length_and_a_checksum_in_the_script_are_left_alone():
    raw = filled_in("8=FIX.4.4\x019=1\x0135=0\x0152=<TIME+2>\x0110=0\x01", "token", 0)
    assert raw == b"8=FIX.4.4\x019=1\x0135=0\x0152=19700101-00:00:02.000\x0110=0\x01"
