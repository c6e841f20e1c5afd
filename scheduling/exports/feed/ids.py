"""Ids for what an export adds to a feed."""

from collections.abc import Collection, Container
from itertools import chain, count


def unused_ids(wanted: Collection[str], taken: Container[str]) -> dict[str, str]:
    """The wanted ids, or if any is taken, all of them behind `turnus-`, `turnus2-`, ..."""
    prefixes = chain(("", "turnus-"), (f"turnus{number}-" for number in count(2)))
    prefix = next(prefix for prefix in prefixes if not any(prefix + name in taken for name in wanted))
    return {name: prefix + name for name in wanted}
