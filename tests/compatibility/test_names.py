"""A program that was written against a release still finds each name, and can call it as it did."""

import json
import re
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from callmarket.former.modules import GATHERED, MOVED
from tests.compatibility.names import parameters

HERE = Path(__file__).parent
RELEASED = [
    pytest.param(module, names, id=f"{path.parent.name}-{module}")
    for path in sorted(HERE.glob("*/names.json"))
    for module, names in json.loads(path.read_text()).items()
]


def takes_the_same_calls(before, now):
    by_place = [each.strip("=") for each in before if not each.startswith("*")]
    optional_now = {each.strip("*="): each.endswith("=") for each in now}
    needed_before = {each.strip("*") for each in before if not each.endswith("=")}
    return (
        [each.strip("=") for each in now[: len(by_place)]] == by_place
        and all(each.strip("*=") in optional_now for each in before)
        and all(is_optional or name in needed_before for name, is_optional in optional_now.items())
    )


@pytest.mark.parametrize(("module", "names"), RELEASED)
def test_every_released_name_imports_and_takes_the_same_calls(module, names):
    imported = import_module(module)
    for name, before in names.items():
        now = parameters(reduce(getattr, name.split("."), imported))
        # A compiled class may not tell its parameters.
        if before is not None and now is not None:
            assert takes_the_same_calls(before, now), name


@pytest.mark.parametrize(
    "now", [["b", "a"], ["a"], ["a", "b"], ["a", "b=", "c"], ["a", "b=", "*c"], ["*a", "b="]]
)
def test_a_changed_call_is_noticed(now):
    assert not takes_the_same_calls(["a", "b="], now)


def test_a_former_name_is_the_very_same_module():
    from callmarket.streams import runner

    assert runner is import_module("callmarket.streams.serving.runner")
    assert runner.__name__ == "callmarket.streams.serving.runner"


def test_no_source_uses_a_former_name():
    former = re.compile(rf"callmarket\.({'|'.join(map(re.escape, [*MOVED, *GATHERED]))})[ \n]")
    sources = HERE.parents[1].glob("services/**/*.py")
    assert [each.name for each in sources if former.search(each.read_text())] == []
