"""What a backup says about itself."""

from typing import Literal

from pydantic import BaseModel

MANIFEST = "turnus-backup.json"


class Table(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    """Each table is the member `tables/NAME.jsonl`, with a list of cells on each line."""

    format: Literal[1] = 1
    turnus: str  # the version that wrote it
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]
    secret_key: str | None  # the data folder's, unless the environment gave one

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())
