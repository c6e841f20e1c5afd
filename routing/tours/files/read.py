"""Tells the benchmark formats apart by their content."""

import re
from collections.abc import Callable
from pathlib import Path

from routing.tours.files.chao import read_chao
from routing.tours.files.nodes import Line
from routing.tours.files.oplib import read_oplib
from routing.tours.files.optw import read_optw
from routing.tours.problem import TourProblem
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.decoding import to_utf8
from turnus.base.text.source import load
from turnus.base.text.workbook import is_workbook

_KEYWORD = re.compile(r"(COST_LIMIT|DIMENSION|EDGE_WEIGHT_TYPE)\s*:", re.IGNORECASE)
_NUMBERS = re.compile(r"[-+\d.\s]+")


def read_benchmark(path: Path) -> TourProblem | None:
    """The problem in an OPLib, Chao or OPTW file; None for any other file."""
    content = load(path, file=path.name, limit_mb=limits.MAX_SITE_LIST_MB)
    if is_workbook(content):
        return None
    text = to_utf8(content, file=path.name)[0].decode("utf-8-sig", errors="replace")
    lines = [(row, line.strip()) for row, line in enumerate(text.splitlines(), 1) if line.strip()]
    reader = _reader_for(lines)
    try:
        return reader(lines, path.stem) if reader else None
    except InputError as error:
        raise InputError(error.cause, file=path.name, row=error.row) from None


def _reader_for(lines: list[Line]) -> Callable[[list[Line], str], TourProblem] | None:
    if any(_KEYWORD.match(text) for _, text in lines[:20]):
        return read_oplib
    if len(lines) < 3 or not all(_NUMBERS.fullmatch(text) for _, text in lines[:2]):
        return None
    return read_chao if len(lines[0][1].split()) <= 2 else read_optw
