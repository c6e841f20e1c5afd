"""Commands in processes of their own, whose writes fail."""

import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from tests.full_disk import on_linux

pytestmark = [on_linux, pytest.mark.slow]
LIMITED = "import resource; from turnus.cli import main; resource.setrlimit(resource.RLIMIT_FSIZE, ({0}, {0})); main()"


def with_room_for(size, line, **variables):
    command = [sys.executable, "-B", "-c", LIMITED.format(size), *line.split()]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[3])} | variables
    return subprocess.run(command, env=environment, capture_output=True, text=True)


def files_in(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.usefixtures("turnus")
@pytest.mark.parametrize("line", ["problem town.zip --sites sites.csv --out problem.json", "backup monday.zip"])
def test_a_command_names_the_disk_and_changes_no_file(tmp_path, tmp_path_factory, migrated_database, line):
    home = tmp_path_factory.mktemp("home")
    with closing(sqlite3.connect(shutil.copy(migrated_database, home))) as database:
        database.execute("SELECT 1 FROM django_migrations")  # SQLite's shared memory now exists, and needs no room
        before = files_in(tmp_path)
        done = with_room_for(1000, line, TURNUS_HOME=str(home))
    assert (done.returncode, "as the disk takes no file" in done.stderr) == (2, True), done.stderr
    assert files_in(tmp_path) == before


def test_a_server_that_cannot_start_names_the_disk(tmp_path):
    done = with_room_for(0, "serve --port 0 --no-workers", TURNUS_HOME=str(tmp_path))
    assert (done.returncode, "the disk" in done.stderr, "Traceback" in done.stderr) == (2, True, False), done.stderr
    assert not (tmp_path / "secret-key").exists()


def test_output_to_a_full_disk_gives_one_line():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([sys.executable, "-m", "turnus", "--version"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert done.stderr == b"Error: cannot write, as the disk is full; make room and try again\n"
