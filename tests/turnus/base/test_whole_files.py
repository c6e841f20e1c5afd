import os
from pathlib import Path

import pytest

from tests.full_disk import on_linux
from turnus.base.full_disk import disk_trouble
from turnus.base.whole_files import write_whole

pytestmark = on_linux


def test_a_replaced_file_keeps_its_links_and_its_mode(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    write_whole(file, b"old", mode=0o600)
    link.symlink_to(file)
    write_whole(link, b"new")
    assert (file.read_bytes(), file.stat().st_mode & 0o777, link.is_symlink()) == (b"new", 0o600, True)
    assert sorted(tmp_path.iterdir()) == [file, link]


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_whole(pipe, b"content")
        assert (reader.read(), pipe.is_fifo()) == (b"content", True)


def test_only_a_full_disk_is_called_one(tmp_path):
    with pytest.raises(OSError, match="No space") as full, Path("/dev/full").open("wb", buffering=0) as device:
        device.write(b"content")
    with pytest.raises(FileNotFoundError) as missing:
        write_whole(tmp_path / "no folder" / "file", b"content")
    assert (disk_trouble(full.value), disk_trouble(missing.value)) == ("the disk is full", None)
