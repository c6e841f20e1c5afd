"""One worker's attempt at an upload, whatever its kind."""

import logging
from collections.abc import Callable
from contextlib import suppress

from imports.claims import AnyUpload, LostClaimError, claim, holding, renew
from imports.recovery import fail
from jobs.liveness import CONNECTION_ERRORS, heartbeat
from turnus.base.errors import InputError

UNEXPECTED = "Turnus met an error of its own while reading this file. The server's log has the details."

logger = logging.getLogger(__name__)


def attempt_import(model: type[AnyUpload], pk: int, make_ready: Callable[[AnyUpload], None]) -> None:
    """Claim a queued upload and leave it ready, or failed with nothing kept. A second call does nothing."""
    upload = claim(model, pk)
    if upload is None:
        return
    with suppress(LostClaimError), heartbeat(lambda: renew(upload)):
        try:
            make_ready(upload)
        except CONNECTION_ERRORS:
            raise  # no fault of the file's, so recovery queues it again
        except Exception as error:
            with holding(upload):  # an upload that was deleted or handed on meanwhile is no fault
                if not isinstance(error, InputError):
                    logger.exception("%s %s could not be imported", model.__name__, pk)
                fail(upload, str(error) if isinstance(error, InputError) else UNEXPECTED)
