"""A chain's file as tables and text. A header may span two lines, and may come again or change."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from callmarket.chains.reading.cells import NAMES
from callmarket.chains.reading.columns import (
    Vocabulary,
    is_other_figure,
    side_of,
    sides_in,
    split_unit,
)
from callmarket.chains.reading.loose_dates import dates_in
from callmarket.chains.reading.marks import says_nothing
from callmarket.chains.reading.symbols import terms_in
from callmarket.files.table import Table, is_comment, is_total
from callmarket.messages.values import Right

_NUMBER = re.compile(r"[-+$€£]?[.,]?[0-9][0-9.,' ]*%?")
_NUMBER_OR_DATE = re.compile(r"[-+$€£]?[.,]?[0-9][-0-9.,/:' ]*%?")
_UNIT = re.compile(r"[(\[]?(?:usd|eur|gbp|points|pts|lots|[-$€£])?[)\]]?", re.IGNORECASE)
# A label and its figures, such as `Put/call ratio, 0.85`.
_MAX_CAPTION_CELLS = 4


@dataclass(frozen=True)
class Section:
    """All the rows that stand under one header, wherever it is repeated."""

    table: Table
    # From the left, if a line above the header names both.
    banner: list[Right]


@dataclass
class _Block:
    line: int
    header: list[str]
    banner: list[Right]
    rows: dict[int, list[str]] = field(default_factory=dict)


def sections(table: Table, vocabulary: Vocabulary) -> tuple[list[Section], dict[int, str]]:
    """The tables of options, and by line the titles, headings and footers around them."""
    titles, *blocks = _blocks(table, vocabulary)
    chains = [each for each in blocks if _has_strikes(each, vocabulary)]
    if not chains:
        main = [each for each in blocks if each.line <= table.header_line][-1]
        chains = [each for each in blocks if each is main or _is_like(each, main, vocabulary)]
    texts = {line: _text(cells) for line, cells in titles.rows.items()}
    found: dict[tuple[object, ...], Section] = {}
    for block in blocks:
        if not any(block is each for each in chains):
            texts |= _as_text(block)
            continue
        own = replace(table, header_line=block.line, header=block.header, rows={}, every_row={})
        section = found.setdefault((*block.header, *block.banner), Section(own, block.banner))
        meanings = list(map(vocabulary.meaning_of, block.header))
        if len(labels := list(filter(side_of, block.header))) == 1:
            texts[block.line] = labels[0]
        for line, cells in block.rows.items():
            if is_total(cells) or all(map(says_nothing, cells)):
                continue
            if is_comment(cells) or _is_text(cells, meanings, vocabulary):
                texts[line] = _text(cells)
            else:
                section.table.rows[line] = cells
    return list(found.values()), texts


def _blocks(table: Table, vocabulary: Vocabulary) -> Iterator[_Block]:
    """The first has no header, and holds the titles."""
    block = _Block(0, [], [])
    for line, cells in table.every_row.items():
        is_wordy = not any(map(_NUMBER_OR_DATE.fullmatch, cells))
        is_header = line == table.header_line or (is_wordy and _names_columns(cells, vocabulary))
        follows = block.line > 0 and not block.rows and line - 1 in table.every_row
        if follows and cells != block.header and (is_header or _has_only_labels(cells)):
            block.banner = _banner(block.header) or block.banner
            block.header = _joined(block.header, cells, vocabulary)
        elif is_header:
            above = block.rows.get(line - 1, [])
            header = _joined(above, cells, vocabulary) if _is_over(above, cells) else cells
            yield block
            block = _Block(line, header, _banner(above))
        else:
            block.rows[line] = cells
    yield block


def _names_columns(cells: list[str], vocabulary: Vocabulary) -> bool:
    named = [each for each in cells if len(each) > 1 and not side_of(each)]
    # A row with no figures may still say `FUT` and `Call`.
    meanings = [m for m in map(vocabulary.meaning_of, named) if m not in (None, "future")]
    has_sides = "strike" in meanings and any(map(side_of, cells))
    return (len(meanings) > 1 or has_sides) and not is_comment(cells)


def _has_only_labels(cells: list[str]) -> bool:
    """As has the lower line of a header that gives units, or sides in pairs."""
    sides = [cell for cell in cells if side_of(cell)]
    others = (split_unit(cell)[0] for cell in cells if cell not in sides)
    return len(sides) != 1 and all(map(_UNIT.fullmatch, others))


def _is_over(above: list[str], header: list[str]) -> bool:
    """Whether the line above is part of the header, and not a title."""
    filled = list(filter(None, above))
    if not filled or any(each.isdigit() for each in "".join(filled)):
        return False
    return not above[0] or len(_banner(above)) == 2 or len(filled) > max(len(header) / 2, 2)


def _banner(cells: list[str]) -> list[Right]:
    sides = [found[0] for cell in cells if len(found := sides_in(cell)) == 1]
    return list(dict.fromkeys(sides)) if len(set(sides)) == 2 else []


def _joined(upper: list[str], lower: list[str], vocabulary: Vocabulary) -> list[str]:
    header, group = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        group = top or group
        if side_of(bottom) and not side_of(group):
            top = group
        both = f"{top} {bottom}".strip()
        stands_alone = vocabulary.is_column(bottom) and not (
            vocabulary.is_column(both) or is_other_figure(top) or side_of(bottom)
        )
        # Such a label spans several columns, and is not always above the first.
        header.append(bottom if stands_alone or side_of(top) else both)
    return header


def _has_strikes(block: _Block, vocabulary: Vocabulary) -> bool:
    has_figures = any(any(map(_NUMBER.fullmatch, cells)) for cells in block.rows.values())
    return has_figures and "strike" in map(vocabulary.meaning_of, block.header)


def _is_like(block: _Block, main: _Block, vocabulary: Vocabulary) -> bool:
    meanings, wanted = (set(map(vocabulary.meaning_of, each.header)) for each in (block, main))
    return meanings >= wanted - {None}


def _is_text(cells: list[str], meanings: list[str | None], vocabulary: Vocabulary) -> bool:
    """A row that is merely at fault must not pass for text, so this asks for a sign of it."""
    label, *others = filled = list(filter(None, cells))
    is_short = len(cells) < len(meanings) or len(filled) <= len(meanings) / 2
    is_labelled = label.endswith(":") or (len(label) > 2 and vocabulary.is_column(label))
    if not (is_short or is_labelled) or _NUMBER.fullmatch(label) or any(map(terms_in, filled)):
        return False
    is_prose = " " in label or bool(side_of(label) or dates_in(label, None))
    if not others:
        return is_prose or is_labelled or len(cells) == 1 or not label.isalnum()
    under = dict(zip(meanings, cells, strict=False))
    if label in map(under.get, NAMES) and " " not in label and not label.endswith(":"):
        return False
    if is_labelled and len(others) == 1 and len(meanings) > 2:
        return True
    figures = [each for each in others if _NUMBER.fullmatch(each)]
    # `September 18, 2026` falls into two cells where it is not quoted.
    is_split_date = figures == others[:1] and any(
        loose.is_whole and match.end() > len(label) for match, loose in dates_in(_text(cells), None)
    )
    lacks_strike = "strike" in meanings and under.get("strike") not in figures
    is_caption = lacks_strike and " " in label and len(filled) <= _MAX_CAPTION_CELLS
    return is_prose and is_short and (not figures or is_split_date or is_caption)


def _as_text(block: _Block) -> dict[int, str]:
    """A table of something else, such as the underlying. A first row takes its labels along."""
    texts = {line: _text(cells) for line, cells in block.rows.items()}
    if first := block.rows.get(block.line + 1):
        pairs = zip_longest(block.header, first, fillvalue="")
        texts[block.line + 1] = _text([" ".join(pair) for pair in pairs])
    return {block.line: _text(block.header), **texts}


def _text(cells: list[str]) -> str:
    return ", ".join(filter(None, cells))
