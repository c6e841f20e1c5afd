"""The worker's part of a plan: search for duties, report progress, and keep the best so far."""

import time
from collections.abc import Mapping
from typing import Any

from django.conf import settings

from duties.engine.feedback import PlannedDuties, plan_duties
from duties.models import DutyPlan
from duties.services.stored import store_duties
from jobs.attempt import Attempt
from scheduling.engine.locks import Locks
from scheduling.services.results import load_schedule, solved_problem
from scheduling.services.solving import STORE_SECONDS, STORE_SHARE
from turnus.base.control import Progress
from turnus.base.cores import CoreShare
