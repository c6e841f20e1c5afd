"""Headers and keys that are nearly, but not quite, one that Turnus knows."""

import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches

from turnus.base.text.header import Column, Header, simplify

_LIKENESS = 0.87  # a slip of one letter in seven, but not route_text_color for route_color
_SHORTEST = 4
_UNIT = re.compile(
    r"\s*[(\[][^(\[]*$"
    r"|[ _](in )?([kmg]?wh?|kva|h|hrs?|hours|mins?|minutes|s|secs?|seconds|k?m|mi|miles|ft|pct|percent)$",
    re.IGNORECASE,
)
_COLUMNS_COMPARED = 200


def nearest_name(text: str, known: Mapping[str, Iterable[str]]) -> str | None:
    """Returns the known name of which the text is a misspelling, or which it gives in another unit, if any.

    `known` has the other spellings of each name.
    """
    names = {simplify(spelling): name for name, others in known.items() for spelling in (*others, name)}
    stems = {simplify(_UNIT.sub("", name)): name for name in known} | names
    simple, stem = simplify(text[:100]), simplify(_UNIT.sub("", text[:100].strip()))
    if len(stem) >= _SHORTEST and stem in stems:
        return stems[stem]
    if len(simple) < _SHORTEST:
        return None
    transposed = [name for name in names if name[:1] == simple[0] and sorted(name) == sorted(simple)]
    return next((names[name] for name in transposed or get_close_matches(simple, names, 1, _LIKENESS)), None)


def near_columns(header: Header, columns: Sequence[Column]) -> dict[str, str]:
    """Returns, for each column that the header lacks, the unread heading that was probably meant for it."""
    absent = {column.name: column.synonyms for column in columns if column.name not in header.positions}
    known = {simplify(spelling) for column in columns for spelling in (column.name, *column.synonyms)}
    unread = (cell.strip() for cell in header.cells[:_COLUMNS_COMPARED] if simplify(cell) not in known)
    return {name: cell for cell in unread if (name := nearest_name(cell, absent))}
