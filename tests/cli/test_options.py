import pytest

from callmarket.cli.options import Servers


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ({"prefix": "other"}, ("local:1", "postgresql://local")),
        ({"kafka": "real:9092"}, ("real:9092", "")),
        ({"postgres": "postgresql://real"}, ("", "postgresql://real")),
    ],
)
def test_a_named_server_is_never_paired_with_the_local_stacks(
    flags, expected, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CALLMARKET_KAFKA", raising=False)
    monkeypatch.delenv("CALLMARKET_POSTGRES", raising=False)
    (tmp_path / ".callmarket").mkdir()
    (tmp_path / ".callmarket" / "env").write_text(
        "CALLMARKET_KAFKA=local:1\nCALLMARKET_POSTGRES=postgresql://local\n"
    )

    settings = Servers(**flags).settings()

    assert (settings.kafka, settings.postgres) == expected
