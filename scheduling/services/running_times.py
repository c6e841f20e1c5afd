"""Measured running times: into the database, and out again for a scenario."""

from django.db import transaction

from imports.running_times.read import RunningTimes, read_running_times
from operators.models import Operator
from scheduling.models import RunningTimeFile, RunningTimeTable


def save_running_times(operator: Operator, content: bytes, file_name: str, name: str) -> RunningTimeTable:
    """Raises InputError if the file cannot be read, and then saves nothing."""
    read = read_running_times(content, file_name)
    with transaction.atomic():
        table = operator.running_time_tables.create(
            name=name,
            file_name=file_name,
            trip_count=read.rows["trip_id"].nunique(),
            day_count=len(read.days),
            warnings=list(read.warnings),
        )
        RunningTimeFile.objects.create(table=table, content=content)
    return table


def load_running_times(table: RunningTimeTable) -> RunningTimes:
    return read_running_times(bytes(table.file.content), table.file_name)
