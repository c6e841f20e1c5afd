"""transfers.txt: which trips one vehicle runs in turn."""

from collections.abc import Collection

from imports.gtfs.archive import TRANSFERS, Archive
from imports.gtfs.fields import parse_optional_number, skip_rows
from imports.gtfs.report import ImportReport
from turnus.base.errors import InputError

Link = tuple[str, str]  # the ids of a trip, and of the one that its vehicle runs next

SAME_VEHICLE_TYPES = (4, 5)  # passengers stay seated, or must alight and board again
_ENDS = ["from_trip_id", "to_trip_id"]


def read_links(
    archive: Archive, imported: Collection[str], listed: Collection[str], report: ImportReport
) -> tuple[Link, ...]:
    """Returns the links between `imported` trips. `listed` has every id of trips.txt, whatever its mode.

    A feed can be scheduled without this table, so one that cannot be read gives only a warning.
    """
    try:
        table = archive.table(TRANSFERS)
    except InputError as error:
        report.warnings.append(f"The links between trips are not known: {error}.")
        return ()
    table = table.where(table.parse("transfer_type", parse_optional_number).isin(SAME_VEHICLE_TYPES))
    ends = table.rows[_ENDS]
    unknown = ~ends.isin(set(listed)).all(axis=1)
    skip_rows(report, table, unknown, "a transfer of type 4 or 5 needs two trips that are in trips.txt")
    links = ends[ends.isin(set(imported)).all(axis=1)].drop_duplicates()
    return tuple(zip(links["from_trip_id"], links["to_trip_id"], strict=True))
