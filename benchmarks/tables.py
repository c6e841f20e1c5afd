"""Markdown tables, and their places in the docs."""

import re
from collections.abc import Iterable
from pathlib import Path

Row = dict[str, str]
DOCS = Path(__file__).resolve().parents[1] / "docs"


def publish(suite: str, rows: Iterable[Row]) -> None:
    """Prints rows as they come, then puts them between the suite's markers in the docs."""
    lines: list[str] = []
    for row in rows:
        new = [] if lines else [_line(row), _line("---" for _ in row)]
        new.append(_line(row.values()))
        print(*new, sep="\n", flush=True)
        lines += new
    opening, closing = f"<!-- {suite} -->\n", f"<!-- /{suite} -->"
    section = re.compile(f"{opening}.*?{closing}", re.DOTALL)
    for page in DOCS.glob("*.md"):
        text = page.read_text(encoding="utf-8")
        if opening in text:
            page.write_text(section.sub(lambda _: opening + "\n".join([*lines, closing]), text), encoding="utf-8")


def duration(seconds: float) -> str:
    return "under 0.1 s" if seconds < 0.05 else f"{seconds:.1f} s"


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"
