"""Messages written with `|` for SOH, and sealed without the code under test."""

from callmarket.fix.wire.composing import timestamp

NOW = 1_800_000_000_000
ORDER = "11=one|55=CALL|54=1|60=20270115-08:00:00|40=2|38=100|44=1.5|"


def framed(text, begin="FIX.4.4", length_error=0):
    raw = f"8={begin}|9={len(text) + length_error}|{text}".replace("|", "\x01").encode("latin-1")
    return raw + b"10=%03d\x01" % (sum(raw) % 256)


def message(type, number, body="", at=NOW, **options):
    return framed(f"35={type}|34={number}|49=THEM|52={timestamp(at)}|56=US|{body}", **options)


def frames(framer, *reads):
    found = []
    for data in reads:
        framer.feed(data)
        found += iter(framer.next, None)
    return found


def plain(fields):
    """What was read, in a form that can be compared."""
    if fields is None:
        return None
    groups = {tag: [plain(each) for each in entries] for tag, entries in fields.groups.items()}
    return fields.values, groups, getattr(fields, "number", 0), getattr(fields, "reason", None)
