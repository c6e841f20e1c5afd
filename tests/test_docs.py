"""The README and the pages under docs/: their links, the benchmarks' tables and the library's reference."""

import importlib
import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.__main__ import SUITES
from imports.example.town import example_feed, example_sites
from scheduling.exports.blocks_reader import read_blocks
from tests.shared_data import shared_file
from turnus.base.released import present_path

ROOT = Path(__file__).parents[1]
README, LIBRARY = ROOT / "README.md", ROOT / "docs" / "library.md"
PAGES = sorted((ROOT / "docs").glob("*.md"))


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def links(page):
    """Returns the file and the anchor of each link that stays within the repository."""
    targets = (target.partition("#") for target in re.findall(r"\]\((?!https?:)(.*?)\)", prose(page)))
    return [((page.parent / file).resolve() if file else page, anchor) for file, _, anchor in targets]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def library_names():
    """Returns the module, the name and any arguments shown, of each name in the page's lists."""
    entries = re.findall(r"^- `([\w.]+)`: (.*(?:\n  .*)*)", prose(LIBRARY), re.MULTILINE)
    return [(module, *name) for module, text in entries for name in re.findall(r"`(\w+)(?:\((.*?)\))?`", text)]


@pytest.mark.parametrize("page", [README, *PAGES], ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_its_heading(page):
    for file, anchor in links(page):
        assert file.is_file()
        assert not anchor or anchor in anchors(file)


def test_the_readme_lists_every_page():
    assert set(PAGES) - {file for file, _ in links(README)} == set()


def test_every_benchmark_suite_has_one_table():
    assert sorted(suite for page in PAGES for suite in re.findall(r"<!-- ([\w-]+) -->", prose(page))) == sorted(SUITES)


def test_every_library_name_imports_from_its_present_path_and_takes_the_arguments_shown():
    names = library_names()
    assert len(names) > 150
    for module, name, arguments in names:
        assert present_path(module) == module
        found = getattr(importlib.import_module(module), name)
        if arguments:
            shown = {argument.partition("=")[0] for argument in arguments.split(", ")}
            assert shown <= set(inspect.signature(found).parameters), name


def test_the_library_page_covers_every_released_name():
    files = list(shared_file("released").glob("*/python.txt"))
    assert files
    released = [line.split() for file in files for line in file.read_text(encoding="utf-8").splitlines()]
    listed = {(module, name) for module, name, _ in library_names()}
    assert {(present_path(module), name) for module, name, *_ in released} - listed == set()


@pytest.mark.slow
def test_the_library_example_schedules_the_example_town_without_django_s_settings(tmp_path):
    (tmp_path / "town.zip").write_bytes(example_feed())
    (tmp_path / "sites.csv").write_bytes(example_sites())
    [script] = re.findall(r"```python\n(.*?)```", LIBRARY.read_text(encoding="utf-8"), re.DOTALL)
    environment = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    ran = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    buses = read_blocks(tmp_path / "spring" / "blocks.csv").vehicles
    assert ran.stdout.splitlines()[-1].startswith(f"{buses} buses; at least ")
