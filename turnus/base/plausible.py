"""What a bus can plausibly do, and the one form of a warning about input that cannot be true."""

from collections.abc import Sequence

FASTEST_KMH = 130.0
SLOWEST_KMH = 4.0  # on average, over an hour or more


def doubt_sentence(cause: str, count: int, noun: str, examples: Sequence[str], effect: str) -> str:
    """Returns what is wrong, how many `noun`s it concerns and which, and what that does to the result."""
    counted = f"{count:,} {noun}{'' if count == 1 else 's'}"
    return f"{cause} ({counted}{':' if count == len(examples) else ', such as'} {'; '.join(examples)}). {effect}"
