"""Which labels of a piece are kept. Each way takes the new label at `end`, and returns where the labels then end."""

from duties.engine.colgen.label_store import CLASSES, LabelStore
from duties.engine.colgen.network import Network
from duties.engine.search.tables import Tables
from turnus.base.jit import Records, inline

STINT_CLASSES, UNPAID_CLASSES = 4, 3
HOME_STRIDE = 587  # a prime above the number of classes of one home


@inline
def keep_best_of_class(tables: Tables, network: Network, store: LabelStore, start: int, end: int) -> int:
    """Keeps one of the labels that are roughly alike, which may lose the best duty."""
    label = store.labels[end]
    kind = (label.period - network.first_period[label.piece]) // 2
    kind = kind * STINT_CLASSES + int(STINT_CLASSES * label.stint / (tables.most_stint + 1))
    kind = kind * UNPAID_CLASSES + int(
        UNPAID_CLASSES * min(label.unpaid, network.most_unpaid) / (network.most_unpaid + 1)
    )
    home = tables.pieces[label.first].origin * tables.return_to_start
    label.kind = (2 * kind + label.has_long_rest + HOME_STRIDE * home) % CLASSES
    holder = store.holder[label.kind]
    if not (start <= holder < end and store.labels[holder].kind == label.kind):
        store.holder[label.kind] = end
        return end + 1
    if label.estimate < store.labels[holder].estimate:
        store.labels[holder] = label
    return end


@inline
def keep_undominated(tables: Tables, network: Network, store: LabelStore, start: int, end: int) -> int:
    label, kept = store.labels[end], start
    for index in range(start, end):
        if _dominates(tables, network, store.labels[index], label):
            return end
    for index in range(start, end + 1):
        if index == end or not _dominates(tables, network, label, store.labels[index]):
            if kept < index:
                store.labels[kept] = store.labels[index]
            kept += 1
    return kept


@inline
def _dominates(tables: Tables, network: Network, one: Records, other: Records) -> bool:
    """Whether every completion of the other label is legal for the one too, and costs it no more.

    The two must share their first piece and their last. Being further on in a pattern of break is not always better,
    because the stint then restarts at another pause.
    """
    drives_no_more = (one.state == other.state) & (one.stint <= other.stint) & (one.driving <= other.driving)
    if not (drives_no_more & (one.cost <= other.cost) & (one.splits <= other.splits)):
        return False
    if one.rested < min(other.rested, network.most_rest_needed) or not _works_no_more(tables, network, one, other):
        return False
    return network.less_work_is_better or _works_no_more(tables, network, other, one)


@inline
def _works_no_more(tables: Tables, network: Network, one: Records, other: Records) -> bool:
    """Whether the one label has at least the other's splits and unpaid rest, whenever they sign off."""
    is_proper = (one.has_long_rest >= other.has_long_rest) & (one.has_early_rest >= other.has_early_rest)
    if not (is_proper & (one.work_start >= other.work_start)):
        return False
    off = tables.pieces[one.piece].end
    centred_later = max(one.centred_from, off) - max(other.centred_from, off)
    if centred_later * (tables.most_unpaid_if_centred - tables.most_unpaid) > 0:
        return False
    settled = off - tables.unpaid_margin  # a rest that has ended by then is unpaid in full
    if one.earlier_rest_end > settled:
        return min(other.unpaid, network.most_unpaid) == 0
    if one.rest_start == other.rest_start and one.rest_end == other.rest_end and one.unpaid >= other.unpaid:
        return True
    unsettled = one.rest_end - one.rest_start if one.rest_end > settled else 0
    return one.unpaid - unsettled >= min(other.unpaid, network.most_unpaid)
