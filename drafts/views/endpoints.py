"""What the editor asks for and sends, as JSON. A refusal is `{"detail": "a sentence"}`."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus
from typing import Any, TypeVar, cast

from django.contrib.auth.models import User
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import ValidationError

from drafts import engine
from drafts.bodies import AtRevision, NewEdit, NewJob, NewName
from drafts.editor_json import Json, candidates_json, job_json, state_json
from drafts.engine.edits import WRONG_TIME
from drafts.models import Draft, DraftJob
from drafts.services import drafts, editing, jobs, undoing
from drafts.services.history import ConflictError
from drafts.services.states import state_of
from operators.access import View, operator_view
from operators.models import Operator, Role
from turnus.base.errors import InputError

Body = TypeVar("Body", AtRevision, NewEdit, NewJob, NewName)


def _refusal(error: InputError | ValidationError) -> JsonResponse:
    detail = str(error)
    if isinstance(error, ValidationError):
        first = error.errors()[0]
        where = f"The request cannot be read. {'.'.join(map(str, first['loc'])) or 'Its body'}: "
        detail = f"{'' if first['type'] == WRONG_TIME else where}{first['msg']}."
    return JsonResponse({"detail": detail}, status=HTTPStatus.UNPROCESSABLE_ENTITY)


def _reads(answer: Callable[[HttpRequest, Operator, int], Json]) -> View:
    @operator_view()
    @require_safe
    @never_cache
    @wraps(answer)
    def view(request: HttpRequest, operator: Operator, pk: int) -> JsonResponse:
        try:
            return JsonResponse(answer(request, operator, pk))
        except (InputError, ValidationError) as error:
            return _refusal(error)

    return view


def _changes(body_type: type[Body]) -> Callable[[Callable[[Draft, User, Any], Json | None]], View]:
    """Makes a view of a function that changes a draft. Unless that has its own answer, the state is the answer."""

    def decorate(change: Callable[[Draft, User, Any], Json | None]) -> View:
        @operator_view(Role.PLANNER)
        @require_POST
        @wraps(change)
        def view(request: HttpRequest, operator: Operator, pk: int) -> JsonResponse:
            draft, user = drafts.get_draft(operator, pk), cast(User, request.user)
            try:
                body = body_type.model_validate_json(request.body or "{}")
                answer = change(draft, user, body)
            except ConflictError as error:
                answer = {"detail": str(error), "state": _state(operator, pk, user, body.revision)}
                return JsonResponse(answer, status=HTTPStatus.CONFLICT)
            except (InputError, ValidationError) as error:
                return _refusal(error)
            return JsonResponse(answer or _state(operator, pk, user, body.revision))

        return view

    return decorate


def _state(operator: Operator, pk: int, user: User, since: int | None) -> Json:
    draft, job = jobs.get_draft_and_job(operator, pk)
    return state_json(draft, job, user, since)


@_reads
def state(request: HttpRequest, operator: Operator, pk: int) -> Json:
    since = AtRevision.model_validate({"revision": request.GET.get("since")}).revision
    draft, job = jobs.get_draft_and_job(operator, pk)
    if since == draft.revision:
        return {"revision": since, "job": job_json(job), "unchanged": True}
    return state_json(draft, job, cast(User, request.user), since)


@_reads
def candidates(request: HttpRequest, operator: Operator, pk: int) -> Json:
    current = state_of(drafts.get_draft(operator, pk))
    found = engine.shortlist(current, request.GET.get("trip", ""), tail=request.GET.get("tail") in ("1", "true"))
    return candidates_json(current, found)


@_changes(NewEdit)
def edit(draft: Draft, user: User, body: NewEdit) -> None:
    editing.make_edit(draft, user, body.revision, body.edit)


@_changes(AtRevision)
def undo(draft: Draft, user: User, body: AtRevision) -> None:
    undoing.undo(draft, user, body.revision)


@_changes(AtRevision)
def redo(draft: Draft, user: User, body: AtRevision) -> None:
    undoing.redo(draft, user, body.revision)


@_changes(NewJob)
def optimise(draft: Draft, user: User, body: NewJob) -> None:
    jobs.start_job(draft, user, DraftJob.Kind.OPTIMISE, body.revision, body.seconds)


@_changes(AtRevision)
def repair(draft: Draft, user: User, body: AtRevision) -> None:
    jobs.start_job(draft, user, DraftJob.Kind.REPAIR, body.revision)


@_changes(AtRevision)
def cancel(draft: Draft, user: User, body: AtRevision) -> None:
    jobs.cancel_job(draft)


@_changes(NewName)
def rename(draft: Draft, user: User, body: NewName) -> None:
    drafts.rename(draft, body.name)


@_changes(AtRevision)
def publish(draft: Draft, user: User, body: AtRevision) -> Json:
    run = drafts.publish(draft, body.revision)
    return {"url": run.get_absolute_url(), "run": run.pk}
