"""A run's files by name, for the pages and the API alike."""

from imports.models import FeedArchive
from imports.storage import load_feed_data
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.files import RESULT_FILES
from scheduling.models import Run, Scenario
from scheduling.services.results import load_result
from turnus.base.downloads import Download, download_name
from turnus.base.errors import InputError

__all__ = ["RESULT_FILES", "result_download"]


def result_download(run: Run, name: str) -> Download:
    """One of RESULT_FILES, for a run that has a result. Raises InputError if the feed cannot be exported."""
    file = RESULT_FILES[name]
    feed = _source_feed(run.scenario) if file.needs_feed else None
    content = file.content(load_result(run), feed)
    return Download(content, file.content_type, download_name(name, run.scenario.name, str(run)))


def _source_feed(scenario: Scenario) -> SourceFeed:
    archive = FeedArchive.objects.filter(feed_id=scenario.feed_id).first()
    if archive is None:
        raise InputError("the uploaded zip is not stored; upload the feed again", file=scenario.feed_name)
    return SourceFeed(bytes(archive.content), load_feed_data(scenario.feed, scenario.day))
