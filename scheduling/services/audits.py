"""The stored findings of an audit that has a result."""

from scheduling.engine.audit.findings import Audit
from scheduling.exports.audit import AUDIT_FILE, audit_csv
from scheduling.models import Run
from turnus.base.cells import CSV
from turnus.base.downloads import Download, download_name


def stored_audit(run: Run) -> Audit:
    return Audit.model_validate(run.details["audit"])


def audit_download(run: Run) -> Download:
    content = audit_csv(stored_audit(run), run.season)
    return Download(content.encode(), CSV, download_name(AUDIT_FILE, run.scenario.name, str(run)))
