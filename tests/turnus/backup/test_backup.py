"""Refusals and odd values. Round trips between real databases are in tests/faults."""

import json
import stat
from datetime import UTC, datetime, time, timedelta
from decimal import Decimal
from uuid import UUID
from zipfile import ZipFile

import pytest
from django.db import connection, models

from duties.engine.rules import Rules
from duties.services.plans import Options, start_plan
from duties.services.rule_sets import save_rules
from operators.models import MeasuredCurve
from operators.weather import save_measured_curve
from scheduling.models import PriceSet, Scenario
from scheduling.services.running_times import save_running_times
from scheduling.services.trade_off import start_trade_off
from tests.duties.plans import brief_search
from tests.faults.actions import everything
from tests.imports.uploads import imported
from tests.imports.vdv.small_export import export
from tests.scheduling.scenarios import RUNNING_TIMES, queued_run, small_feed
from tests.shared_data import shared_file
from tests.weather.measured import TRUE_CURVE, table
from tests.years.stored import queued_year, year_feed
from turnus.backup.cells import read_cell, write_cell
from turnus.backup.manifest import MANIFEST
from turnus.backup.restore import restore_backup
from turnus.backup.write import write_backup
from turnus.base.errors import InputError
from years.services.years import delete_year


@pytest.fixture
def backup(transactional_db, operator, tmp_path, settings):
    settings.TURNUS_HOME = tmp_path
    imported(operator)
    write_backup(tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def edited(backup, member, edit):
    path = backup.with_name("edited.zip")
    with ZipFile(backup) as source, ZipFile(path, "w") as target:
        for name in source.namelist():
            target.writestr(name, edit(source.read(name)) if name == member else source.read(name))
    return path.read_bytes()


def test_a_bad_archive_is_explained_and_changes_nothing(backup, operator):
    whole, trips = backup.read_bytes(), "tables/imports_trip.jsonl"
    operator.depots.create(name="Newer than the backup", lat=0, lon=0)
    before = everything()
    archives = [
        ("no Turnus backup", b""),
        ("no Turnus backup", whole[: len(whole) // 2]),
        ("checksum", whole.replace(b"stop_times", b"stop_timez", 1)),
        ("later version", edited(backup, MANIFEST, lambda text: text.replace(b"0001_initial", b"0999_future"))),
        ("should have 3 rows", edited(backup, trips, lambda text: text.splitlines()[0])),
        ("database refused", edited(backup, trips, lambda text: text.replace(b"]", b"99]"))),  # no such feed
    ]
    for cause, content in archives:
        backup.write_bytes(content)
        with pytest.raises(InputError, match=cause):
            restore_backup(backup, replace=True)
        assert everything() == before


@pytest.mark.slow
def test_replaced_data_can_be_had_back(backup, operator):
    original = everything()
    operator.depots.create(name="Newer than the backup", lat=0, lon=0)
    newer = everything()
    _, saved = restore_backup(backup, replace=True)
    assert everything() == original
    restore_backup(saved, replace=True)
    assert everything() == newer


@pytest.mark.slow
def test_prices_running_times_trade_offs_and_duties_come_back(backup, operator):
    operator.price_sets.create(name="2026", prices={"bus_day": 250})
    save_running_times(operator, RUNNING_TIMES, "March.csv", "March")
    run = queued_run(small_feed(operator), other_settings={"objective": "cost"}, time_limit=0.2)  # solved on commit
    run.refresh_from_db()
    start_trade_off(run)
    with brief_search():
        start_plan(run, Options(save_rules(operator, Rules(name="Ours")).key))
    original = everything()
    assert len(original["duties.StoredDuties"]) == 1
    assert len(original["scheduling.Scenario"]) > 1
    write_backup(path := backup.with_name("priced.zip"))
    operator.scenarios.all().delete()
    restore_backup(path, replace=True)
    assert everything() == original


@pytest.mark.slow
def test_a_year_comes_back_with_its_days_and_files(backup, operator):
    year = queued_year(year_feed(operator))  # solved on commit
    original = everything()
    assert len(original["years.YearFile"]) == 2
    write_backup(path := backup.with_name("year.zip"))
    delete_year(year)
    restore_backup(path, replace=True)
    assert everything() == original
    assert operator.years.get().is_done


@pytest.mark.slow
def test_a_measured_curve_and_a_vdv_exports_deadheads_come_back(backup, operator):
    save_measured_curve(operator, table(), "days.csv")
    imported(operator, export())
    original = everything()
    assert len(original["operators.MeasuredCurve"]) == len(original["imports.FeedOperations"]) == 1
    write_backup(path := backup.with_name("curve.zip"))
    MeasuredCurve.objects.all().delete()
    operator.feeds.all().delete()
    restore_backup(path, replace=True)
    assert everything() == original
    assert MeasuredCurve.objects.get().curve == TRUE_CURVE


@pytest.mark.slow
def test_a_backup_of_the_first_release_restores_and_keeps_its_meaning(backup):
    restore_backup(shared_file("released/18918fa/backup.zip"), replace=True)
    assert {scenario.settings.prices for scenario in Scenario.objects.listed()} == {None}
    assert not PriceSet.objects.exists()


def test_a_backup_is_private_and_overwrites_nothing(backup):
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    with pytest.raises(InputError, match="exists already"):
        write_backup(backup)
    with pytest.raises(InputError, match="cannot write"):
        write_backup(backup.parent / "no such folder" / "backup.zip")


@pytest.mark.parametrize(
    ("field", "value"),
    [
        (models.DateTimeField(), datetime(2026, 1, 5, 6, 7, 8, 123456, UTC)),
        (models.TimeField(), time(6, 7, 8, 9)),
        (models.DurationField(), timedelta(days=-2, microseconds=1)),
        (models.DecimalField(max_digits=30, decimal_places=20), Decimal("0.10000000000000000001")),
        (models.UUIDField(), UUID(int=7)),
        (models.FloatField(), float("inf")),
        (models.JSONField(), None),
    ],
)
def test_kinds_of_column_keep_their_values(db, field, value):
    cell = json.loads(json.dumps(write_cell(value, field, None)))
    assert read_cell(cell, field, None) == field.get_db_prep_value(value, connection)
