"""`price --watch`, on a clock that the test moves."""

from datetime import timedelta

import pytest

from callmarket.chains.reading.sheet import Layout
from callmarket.chains.valuing import Method
from callmarket.chains.watcher import Watcher
from callmarket.errors import CallmarketError
from tests.chains.desk import CALL, NOW, PUT, by_instrument

BOTH = "symbol,future_price,volatility\nC,100,20%\nP,100,20%\n"


class Watch:
    def __init__(self, desk, content):
        self.said = []
        path = desk.save(content, age_s=5)
        self.watcher = Watcher(path, Layout("X"), Method(), desk.catalogues, self.said.append)

    def sent(self, after_s=0):
        """Two looks, which is what a changed file needs."""
        now = NOW + timedelta(seconds=after_s)
        due = self.watcher.due(now) or self.watcher.due(now)
        self.watcher.note_sent(due)
        return by_instrument(due)


def test_values_are_sent_once_for_each_saving_and_then_left_to_lapse(desk):
    watch = Watch(desk, BOTH)
    assert watch.sent() == {"C": CALL, "P": PUT}
    assert watch.sent(after_s=100) == {}

    desk.save(BOTH)

    assert watch.sent(after_s=101) == {"C": CALL, "P": PUT}
    assert watch.sent(after_s=400) == watch.sent(after_s=500) == {}
    assert ["the file is not fresh" in each for each in watch.said] == [True]


def test_row_with_its_own_time_is_not_renewed_by_anothers_change(desk):
    rows = "symbol,forward,iv,updated\nC,100,20%,2021-01-04 14:59Z\nP,100,20%,2021-01-04 {}Z\n"
    watch = Watch(desk, rows.format("14:59"))
    watch.sent()

    desk.save(rows.format("15:00"))

    assert watch.sent() == {"P": PUT}


def test_new_combination_is_valued_only_while_its_legs_are_fresh(desk):
    watch = Watch(desk, BOTH)
    watch.sent()

    desk.combine({"C": 1, "P": 1})
    assert watch.sent() == {"X:C1": ("15.931135", "0.079656")}
    desk.combine({"C": 1, "P": -1})
    assert watch.sent(after_s=400) == {}


def test_broken_or_missing_file_is_said_once_and_the_last_good_one_is_not_used(desk):
    watch = Watch(desk, BOTH)
    watch.sent()

    desk.save(BOTH + "Q,oops,\n")
    desk.combine({"C": 1, "P": 1})
    assert watch.sent() == watch.sent(after_s=20) == {}
    desk.path.unlink()
    assert watch.sent() == {}
    desk.save(BOTH)

    assert watch.sent().keys() == {"C", "P", "X:C1"}
    broken, missing = watch.said
    assert "line 4: future_price" in broken
    assert "No such file" in missing


def test_file_that_is_being_written_is_not_taken_at_its_word(desk):
    watch = Watch(desk, BOTH)
    desk.save(BOTH.replace("P,100,20%\n", "P,100,2"))

    assert watch.watcher.due(NOW) == []
    assert watch.sent() == {"C": CALL}
    assert "line 3: skipped the row: it has no line end" in watch.said[0]


def test_values_that_got_no_answer_are_due_again(desk):
    watch = Watch(desk, BOTH)
    assert watch.watcher.due(NOW)

    assert watch.sent(after_s=30) == {"C": CALL, "P": PUT}


def test_fault_at_the_start_ends_the_watch(desk):
    with pytest.raises(CallmarketError, match="line 2"):
        Watch(desk, BOTH.replace("20%", "20")).sent()


def test_a_delisted_option_is_skipped_and_gets_its_value_again_once_it_is_listed_again(desk):
    watch = Watch(desk, BOTH)
    watch.sent()

    desk.tell("delist", instrument="P")
    assert watch.sent() == {}
    assert "line 3: skipped" in watch.said[0]
    desk.tell("list_option", symbol="P", future="F", right="put", strike="100", expiry="2022-01-04")

    assert watch.sent() == {"P": PUT}


def test_freshness_follows_an_amendment_from_the_next_opening(desk):
    desk.tell("amend_product", rules={"fair_value_valid_ms": 1000})
    assert Watch(desk, BOTH).sent() == {"C": CALL, "P": PUT}

    desk.tell("close_session")
    desk.tell("open_session", trade_date="2021-01-04")

    assert Watch(desk, BOTH).sent() == {}
