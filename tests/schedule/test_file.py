import tomllib
from datetime import date, timedelta

import pytest

from callmarket.errors import CallmarketError
from callmarket.schedule.outline import Node, outline
from tests.docs.pages import blocks
from tests.files.savings import SAVINGS
from tests.schedule.hours import DAYS, SAMPLE, read


def faults(folder, text):
    with pytest.raises(CallmarketError) as caught:
        read(folder, text)
    return str(caught.value).replace(f"{folder}/", "")


def plain(value):
    value = value.value if isinstance(value, Node) else value
    if isinstance(value, dict):
        return {key: plain(each) for key, each in value.items()}
    return list(map(plain, value)) if isinstance(value, list) else str(value)


@pytest.mark.parametrize(
    "text",
    [
        SAMPLE,
        "a.b = 'x # y'\n[ \"c.d\" . e ]\nf = [\n 2026-01-02, # g\n [],\n]\nh = {i.j = 09:30:00}",
    ],
)
def test_toml_is_read_as_tomllib_reads_it(text):
    assert plain(outline(text.split("\n"))) == plain(tomllib.loads(text))


@pytest.mark.parametrize("saving", SAVINGS)
def test_a_file_is_the_same_however_it_was_saved(tmp_path, saving):
    text = SAMPLE + "# Zürich\n"
    assert read(tmp_path, SAVINGS[saving](text)) == read(tmp_path, text)


@pytest.mark.parametrize(
    ("usual", "typed"),
    [
        ('"', ""),
        ('"12:15"', "“12:15\u00a0PM”"),
        ("8:30 to 13:20", "08:30:00 \u2013 1:20pm"),
        ("8:30 to 13:00", "0830-13.00"),
        ("17:00 the day before to 16:00", "5pm (evening before) - 4 p.m."),
        ("mon-fri", "Monday to Friday"),
        ("mon-thu", "sat sun = closed, mon tues wed thurs"),
        ("zone", "Time Zone"),
        ("America/Chicago", "america/chicago"),
        ("early_closes", "Early-Closes"),
        ("2026-12-24", "24.12.2026"),
        ("[2026-12-31]", '"December 31, 2026"'),
        ("[2026-12-31]", "[\n12/31/2026\n31 Dec 2026\n]"),
    ],
)
def test_a_file_is_the_same_however_it_was_typed(tmp_path, usual, typed):
    assert usual in SAMPLE
    assert read(tmp_path, SAMPLE.replace(usual, typed)) == read(tmp_path, SAMPLE)


def test_one_date_shows_the_order_of_the_others(tmp_path):
    text = DAYS.replace("[GE.", "holidays = [03/04/2027, 24/12/2027]\n[GE.")
    calendar = read(tmp_path, text + "[GE.early_closes]\n01/02/2027 = 12:00")["GE"]
    assert calendar.holidays == {date(2027, 4, 3), date(2027, 12, 24)}
    assert calendar.early_closes == {date(2027, 2, 1): timedelta(hours=12)}


@pytest.mark.parametrize(
    ("right", "wrong", "line", "advice"),
    [
        ("holidays = [", "holydays = [", 5, "did you mean holidays?"),
        ('like = "GE"', 'like = "GE"\ncolour = red', 15, "there are zone, hours"),
        ("America/Chicago", "America/Chicgo", 2, "such as America/Chicago"),
        ("America/Chicago", "EST", 2, "a time zone's full name"),
        ("America/Chicago", "../../etc", 2, "a time zone's full name"),
        ('zone = "America/Chicago"', "", 1, "needs its zone"),
        ("XCME", "XCEM", 3, "a known market's code"),
        ('calendar = "XCME"', "", 4, "needs a calendar"),
        ('"12:00"', '"8:00"', 4, "not after Monday's open at 8:30"),
        ("2026-12-31", "2026-02-30", 5, "must be a date"),
        ("2026-12-31", "\n\n03/04/2027", 7, "ambiguous: write 2027-03-04 or 2027-04-03"),
        ("[2026-12-31]", "[2026-12-31", 5, "needs its ]"),
        ("[2026-12-31]", "2026-12-30, 2026-12-31", 5, "put a list in [ ]"),
        ("[2026-12-31]", "[" * 5000, 5, "expected a value"),
        ("17:00 the day before", "17:00", 8, "does not close after it opens"),
        ("17:00 the day before", "15:00 the day before", 8, "overlaps Monday's"),
        ("to 16:00", "to 25:00", 8, '"25:00" must be a time of day'),
        ("8:30 to", "9 to", 15, '"9" must be a time of day'),
        ("mon-fri", "mon-fry", 8, "days of the week"),
        ("mon-thu", "mon-fri", 15, "Friday has hours on line 15 too"),
        ('"17:00 the day before to 16:00"', "closed", 7, "no day has any hours"),
        ('"12:15"', '"8:00"', 11, "not after Thursday's open at 8:30"),
        ('"12:15"', '"14:00"', 11, "after the usual one at 13:20"),
        ('"12:15"', '"12:15', 11, "a quote is not closed"),
        ('"12:15"', "", 11, "expected a value"),
        ("2026-12-24", "2026-12-26", 11, "a Saturday, which has no hours"),
        ("2026-12-24", "2026-12-25", 11, "add it to trading_days"),
        ("2026-12-24", "2026-12-31", 11, "take it out of holidays"),
        ('like = "GE"', 'like = "ES"', 14, "further up"),
        ('like = "GE"', 'like = "GE"\nlike = "GE"', 15, "on line 14 too"),
        ('like = "GE"', "like: GE", 14, "needs = and a value"),
        ("[ZW]", "[GE]", 13, "on line 1 too"),
        ("[ZW]", "[Z W]", 13, "no spaces"),
        ("[GE]\n", "zone = UTC\n[GE]\n", 1, "under a product's name"),
    ],
)
def test_a_mistake_is_named_once_by_its_line(tmp_path, right, wrong, line, advice):
    said = faults(tmp_path, SAMPLE.replace(right, wrong, 1))
    assert said.startswith(f"hours.toml, line {line}: "), said
    assert advice in said


def test_all_mistakes_are_named_at_once_as_the_manual_shows(tmp_path):
    text = SAMPLE.replace("America/", "").replace("12:15", "16:15").partition("[ZW]")[0]
    assert f"callmarket: {faults(tmp_path, text)}\n" == blocks("docs/schedule.md", "text")[0][1]
    assert "names no product" in faults(tmp_path, "# nothing\n")


def test_no_damage_to_a_file_is_a_crash(tmp_path):
    refused = 0
    for index in range(0, len(SAMPLE), 3):
        for text in (SAMPLE[:index], SAMPLE[:index] + '[]{}=,."\0'[index % 9] + SAMPLE[index:]):
            try:
                read(tmp_path, text)
            except CallmarketError:
                refused += 1
    assert refused > 100


@pytest.mark.parametrize(
    ("last_lines", "advice"),
    [
        ('[GE.early_closes]\n2026-12-24 = "1:15"', "line 6: write 01:15 or 13:15"),
        ("holidays = [2026-12-31]", "line 5: holidays belongs under the product's name"),
    ],
)
def test_a_likely_slip_is_not_taken_at_its_word(tmp_path, callmarket, last_lines, advice):
    hours = '[GE]\nzone = "UTC"\n[GE.hours]\nmon-fri = "17:00 the day before to 16:00"\n'
    (tmp_path / "hours.toml").write_text(hours + last_lines)

    assert advice in callmarket("schedule", "hours.toml", "--show").stderr
