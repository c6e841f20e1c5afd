"""A plan's files by name, for the pages and the API alike."""

from django.http import Http404

from duties.exports.files import DUTY_FILES
from duties.models import DutyPlan
from duties.services.stored import load_both, load_saving
from scheduling.services.downloads import source_feed
from turnus.base.downloads import Download, download_name


def duty_download(plan: DutyPlan, name: str) -> Download:
    """The plan must have a result. Raises Http404 for an unknown name, and InputError if the file cannot be made."""
    if name not in DUTY_FILES:
        raise Http404(f"There is no file “{name}”; choose from {', '.join(DUTY_FILES)}.")
    file, scenario = DUTY_FILES[name], plan.run.scenario
    feed = source_feed(scenario.feed, scenario.day) if file.needs_feed else None
    content = file.content(*load_both(plan), feed, load_saving(plan))
    return Download(content, file.content_type, download_name(name, scenario.name, str(plan.run)))
