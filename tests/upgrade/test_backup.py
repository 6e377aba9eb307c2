"""An exchange that the released 0.1.0 made and still runs is backed up, and restored."""

from dataclasses import replace

import msgspec
import pytest

from callmarket.client import Position, Restored
from callmarket.messages.wire import encode
from callmarket.replay.audit.auditor import audit
from callmarket.testing.exchange import Exchange
from tests.backup.drill import read
from tests.backup.made import back_up, restore_to
from tests.upgrade.release import Release
from tests.upgrade.test_upgrade import DAY, FOLLOWER, TWICE
from tests.wire_commands import by_operator, order


@pytest.mark.long
@pytest.mark.long
def test_an_exchange_of_the_first_release_is_restored_with_the_same_fields(idle_exchange, tmp_path):
    (tmp_path / "data").mkdir()
    settings, folder = idle_exchange.settings, tmp_path / "backup"
    with Exchange(replace(settings, prefix=f"{settings.prefix}_old")) as exchange:
        (tmp_path / "data/env").write_text("".join(f"{k}={v}\n" for k, v in exchange.env.items()))
        old = Release.checked_out("0.1.0", tmp_path / "old", tmp_path / "data")
        old.run("init", "--partitions", 2)
        old.run("token", "issue", "MAKER")
        lines = b"\n".join([*map(encode, DAY), TWICE]).decode()
        old.run("send", "-", "--allow-malformed", input=lines)
        with old.serving("matcher"):
            exchange.settle("matcher")
        history = exchange.messages("events")
        position = old.python("-c", FOLLOWER, "{}").stdout.splitlines()[1]
        back_up(exchange, folder)
        # The backup goes on across the first step of an upgrade, and so does 0.1.0.
        exchange.init(2)
        assert back_up(exchange, folder).last.manifest.layout.identity
        assert old.lines("tail", "events") == history
        with old.serving("surveillance"):
            exchange.settle("surveillance")
        reviews = exchange.messages("reviews")

    new = idle_exchange
    restore_to(new, folder, halts=True)
    new.start()
    new.send([by_operator("resume"), order("TAKER", "buy", 1, "15")])
    new.settle()

    for topic, published in (("events", history), ("reviews", reviews)):
        again = {(each.get("product"), each.get("seq")): each for each in new.messages(topic)}
        for each in published:
            twin = again[each.get("product"), each.get("seq")]
            assert {k: twin[k] for k in each if k != "detail"} | {"detail": ""} == each | {
                "detail": ""
            }
    assert [each["sell_order"] for each in new.messages("events", "trade")].count("first") == 1
    assert new.query("SELECT name FROM tokens") == [("MAKER",)]
    assert isinstance(new.run(audit(settings)), list)
    with pytest.raises(Restored) as told:
        read(new, "events", msgspec.json.decode(position, type=Position))
    assert told.value.holds == msgspec.json.decode(position)["last_seqs"]
