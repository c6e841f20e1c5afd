"""Studies of how many plugs, or how large a battery, a fleet needs."""

from datetime import datetime
from http import HTTPStatus

from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from ninja import Field, Router, Schema
from ninja.errors import HttpError
from pydantic import BaseModel

from api.access import ApiRequest, PathOperator
from api.pagination import paginated
from api.routes.downloads import A_FILE
from jobs.models import Status
from jobs.queue import cancel
from operators.models import Operator
from scheduling.services.runs import get_run
from sizing import models
from sizing.engine.findings import Findings
from sizing.engine.question import QUESTION, BatteryQuestion, PlugQuestion, Question
from sizing.exports.files import ANSWER_FILES
from sizing.services import studies as service
from sizing.services.answers import answer_download
from turnus.base.downloads import attachment
from turnus.base.limits import MAX_TIME_LIMIT_SECONDS

router = Router(tags=["Sizing"])


class Effort(BaseModel):
    time_limit: float = Field(service.TIME_LIMIT, ge=1, le=MAX_TIME_LIMIT_SECONDS, description="Seconds.")
    seed: int = Field(0, ge=0, lt=2**31)


class NewPlugStudy(Effort, PlugQuestion):
    pass


class NewBatteryStudy(Effort, BatteryQuestion):
    pass


class Study(Schema):
    id: int
    run: int = Field(alias="run_id")
    question: Question
    time_limit: float
    seed: int
    status: Status
    is_active: bool = Field(description="True while it is queued or running.")
    cancel_requested: bool
    stage: str
    error: str = Field(description="Why it failed, if it did.")
    seconds: float = Field(alias="seconds_reported")
    findings: Findings | None = Field(description="The best so far, from the first trial on.")
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None


@router.post("/runs/{int:pk}/studies/plugs", response={201: Study})
def size_plugs(request: ApiRequest, operator: PathOperator, pk: int, body: NewPlugStudy) -> models.Study:
    """Queues a search for the fewest plugs for a fleet, in the run's scenario and season."""
    return _start(request, operator, pk, body)


@router.post("/runs/{int:pk}/studies/batteries", response={201: Study})
def size_battery(request: ApiRequest, operator: PathOperator, pk: int, body: NewBatteryStudy) -> models.Study:
    """Queues a search for the smallest battery for a fleet, in the run's scenario and season."""
    return _start(request, operator, pk, body)


@router.get("/runs/{int:pk}/studies", response=list[Study])
@paginated
def list_studies(request: ApiRequest, operator: PathOperator, pk: int) -> QuerySet[models.Study]:
    """The newest first."""
    return service.studies_of(get_run(operator, pk))


@router.get("/studies/{int:pk}", response=Study)
def get_study(request: ApiRequest, operator: PathOperator, pk: int) -> models.Study:
    """Poll this until `is_active` is false."""
    return service.get_study(operator, pk)


@router.delete("/studies/{int:pk}", response={204: None})
def delete_study(request: ApiRequest, operator: PathOperator, pk: int) -> None:
    service.get_study(operator, pk).delete()


@router.post("/studies/{int:pk}/cancel", response=Study)
def cancel_study(request: ApiRequest, operator: PathOperator, pk: int) -> models.Study:
    """A queued study ends at once. A running one stops in a moment, and keeps its best answer."""
    cancel(service.get_study(operator, pk))
    return service.get_study(operator, pk)


@router.get("/studies/{int:pk}/files/{name}", openapi_extra=A_FILE, description=f"One of {', '.join(ANSWER_FILES)}.")
def download_study_file(request: ApiRequest, operator: PathOperator, pk: int, name: str) -> HttpResponse:
    study = service.get_study(operator, pk)
    if name not in ANSWER_FILES:
        raise Http404(f"There is no file “{name}”; choose from {', '.join(ANSWER_FILES)}.")
    if study.found is None:
        raise HttpError(HTTPStatus.CONFLICT, f"This study is {study.status}, and has no answer.")
    return attachment(answer_download(study, name))


def _start(request: ApiRequest, operator: Operator, pk: int, body: NewPlugStudy | NewBatteryStudy) -> models.Study:
    run = get_run(operator, pk)
    if not service.can_be_studied(run):
        raise HttpError(HTTPStatus.CONFLICT, "A study starts from a run that has ended with a schedule.")
    question = QUESTION.validate_python(body.model_dump(exclude=set(Effort.model_fields)))
    return service.start_study(run, question, body.time_limit, body.seed, request.auth.user)
