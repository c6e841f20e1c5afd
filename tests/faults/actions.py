"""What tests do inside an installation, through `Installation.do`."""

from hashlib import sha256
from random import Random
from types import SimpleNamespace
from unittest.mock import patch
from uuid import uuid4

from django.apps import apps
from django.contrib.auth.models import Permission, User
from django.core.management import call_command
from django.db import connection
from django.db.models import F
from django.test import Client

from imports.importing import save_upload
from imports.models import Feed, FeedArchive
from jobs.liveness import SILENCE
from jobs.models import ACTIVE
from jobs.queue import cancel, enqueue
from operators.models import Season
from operators.services import create_operator
from operators.tokens import create_token
from scheduling.models import Run
from tests.imports import uploads
from tests.scheduling.scenarios import queued_run, queued_scenario, small_feed
from turnus.postgresql import large_values

# Without chargers the fleet stays above the diesel one, so the search never sees a reason to stop.
ENDLESS = {"chargers": [], "params": {"max_stall": 10**9, "max_iterations": 10**9, "threads": 1}, "time_limit": 3600}


def new_team():
    """An operator with an owner, a small feed and its sites."""
    owner = User.objects.create_user(uuid4().hex)
    owner.user_permissions.add(Permission.objects.first())  # a many-to-many row, for backups to carry
    operator = create_operator("Žilina Transit", owner)
    browser = Client()
    browser.force_login(owner, "django.contrib.auth.backends.ModelBackend")
    return SimpleNamespace(
        slug=operator.slug,
        feed=small_feed(operator).pk,
        token=create_token(operator.memberships.get(), "tests")[1],
        session=browser.cookies["sessionid"].value,
    )


def submit(team, endless=False):
    return queued_run(Feed.objects.get(pk=team.feed), **(ENDLESS if endless else {})).pk


def upload(team):
    feed = save_upload(Feed.objects.get(pk=team.feed).operator, uploads.small_feed(), "town.zip", name="town")
    enqueue(feed)
    return feed.pk


def store_large_upload(team, size, largest_literal):
    """Returns the upload's digest, and the length of the longest statement that PostgreSQL had to parse for it."""
    content, lengths = Random(0).randbytes(size), []

    def measure(execute, sql, params, many, context):
        result = execute(sql, params, many, context)
        lengths.append(len(context["cursor"].cursor._query.query))
        return result

    operator = Feed.objects.get(pk=team.feed).operator
    with patch.object(large_values, "LARGEST_LITERAL_BYTES", largest_literal), connection.execute_wrapper(measure):
        save_upload(operator, content, "large.zip", name="large", status=Feed.Status.READY)
    return sha256(content).hexdigest(), max(lengths)


def digests_of_uploads():
    return [sha256(archive.content).hexdigest() for archive in FeedArchive.objects.order_by("pk")]


def run_the_longest_season_name(team):
    feed = Feed.objects.get(pk=team.feed)
    season = feed.operator.seasons.create(name="n" * Season._meta.get_field("name").max_length)
    return queued_scenario(feed, seasons=[season]).runs.get().pk


def run(pk):
    row = Run.objects.values().get(pk=pk)
    return SimpleNamespace(**row, blocks=list(Run(pk=pk).blocks.values_list("pk", flat=True)))


def feed(pk):
    row = Feed.objects.get(pk=pk)
    return SimpleNamespace(status=row.status, attempts=row.attempts, stops=row.stops.count(), trips=row.trips.count())


def leave_no_time(pk):
    """The attempt in hand goes on, and the next one ends after a second."""
    Run.objects.filter(pk=pk).update(time_limit=1)


def skip_the_silence(pk):
    Run.objects.filter(pk=pk).update(heartbeat_at=F("heartbeat_at") - SILENCE)


def send_again(pk):
    enqueue(Run.objects.get(pk=pk))


def cancel_run(pk):
    cancel(Run.objects.get(pk=pk))


def cancel_all():
    for each in Run.objects.filter(status__in=ACTIVE):
        cancel(each)


def is_idle():
    return not Run.objects.filter(status__in=ACTIVE).exists()


def everything():
    """Every row of every model."""
    return {
        model._meta.label: list(model._base_manager.order_by("pk").values())
        for model in apps.get_models(include_auto_created=True)
    }


def migrate(*target):
    call_command("migrate", *target, verbosity=0)
