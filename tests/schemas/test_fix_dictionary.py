from pathlib import Path

PUBLISHED = Path(__file__).parents[2] / "schemas" / "callmarket-fix44.xml"


def test_the_published_dictionary_is_up_to_date(callmarket):
    is_fresh = callmarket("fix", "dictionary").stdout == PUBLISHED.read_text()
    assert is_fresh, "schemas/ is stale: run `make schemas`"
