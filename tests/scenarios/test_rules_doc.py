"""docs/rules.md cannot drift: its examples run, and its tables are the code's."""

import doctest
import re
from pathlib import Path
from typing import get_args

import msgspec
import pytest

from callmarket.messages.events import CancelCause, RejectionReason
from callmarket.messages.reviews import RefusalReason
from callmarket.messages.terms import NoBustRow, Rules
from tests.market import MINUTE, SECOND, open_market
from tests.surveillance.test_ranges import MINIMUMS

DOC = (Path(__file__).parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```pycon\n(.*?)```", DOC, re.DOTALL)


@pytest.mark.parametrize("number", range(len(EXAMPLES)))
def test_an_example_gives_what_it_shows(number):
    names = {"open_market": open_market, "SECOND": SECOND, "MINUTE": MINUTE}
    # The page shows a result only where it makes a point, so a line with none is just run.
    test = doctest.DocTestParser().get_doctest(EXAMPLES[number], names, "rules.md", None, 0)
    assert any(example.want for example in test.examples)
    for example in test.examples:
        if not example.want:
            example.source = "_ = " + example.source
    assert doctest.DocTestRunner(verbose=False).run(test).failed == 0


def test_no_example_is_outside_a_block_that_runs():
    assert sum(example.count(">>>") for example in EXAMPLES) == DOC.count(">>>") > 0


def test_every_setting_is_listed_with_its_default():
    for name, default in msgspec.structs.asdict(Rules()).items():
        assert f"| `{name}` | {str(default).lower()} |" in DOC


def test_every_row_and_reason_is_named():
    names = get_args(NoBustRow) + get_args(RejectionReason) + get_args(RefusalReason)
    names += get_args(CancelCause)
    assert [name for name in names if f"`{name}`" not in DOC] == []


def test_the_listed_minimums_are_the_tested_ones():
    for row in MINIMUMS.keys() - {"fx"}:
        assert re.search(rf"`{row}`[^|\n]*\| \$?{re.escape(MINIMUMS[row][0])} ", DOC), row
