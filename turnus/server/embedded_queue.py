"""Keeps the SQLite queue from growing. Kombu only hides a message that it has delivered, and never reads it again."""

import sqlite3
from contextlib import closing
from pathlib import Path

_DELETE_DELIVERED = """
CREATE TRIGGER IF NOT EXISTS delete_delivered AFTER UPDATE OF visible ON kombu_message WHEN NOT NEW.visible
BEGIN DELETE FROM kombu_message WHERE id = NEW.id; END;
DELETE FROM kombu_message WHERE NOT visible;
"""


def delete_delivered_messages(queue_file: Path) -> None:
    """Deletes those delivered so far, and has SQLite delete every later one on delivery."""
    with closing(sqlite3.connect(queue_file, timeout=60)) as queue:
        queue.executescript(_DELETE_DELIVERED)
