"""The worker's part of a draft's job: repair, optimise what is not locked, and save the outcome as one step."""

from collections.abc import Sequence

from django.conf import settings

from drafts.engine import DraftState, changes_between, from_schedule
from drafts.engine.blocks import Link
from drafts.models import DraftJob
from drafts.services.drafts import link_set_aside, locks_in
from drafts.services.history import held, record_edit
from drafts.services.states import state_of, workspace_of
from jobs.attempt import Attempt
from jobs.claims import holding
from scheduling.engine.methods.registry import DEFAULT_METHOD
from scheduling.engine.result import Progress, Result, UnservedTrip
from scheduling.engine.revision.changes import differences_between
from scheduling.engine.revision.repair import repair
from scheduling.engine.schedule import Schedule
from scheduling.engine.solve import solve
from scheduling.summaries.figures import counted, money
from turnus.base.cores import CoreShare


def revise(attempt: Attempt[DraftJob]) -> None:
    job = attempt.run
    before = state_of(job.draft)
    schedule = before.schedule
    unserved: Sequence[UnservedTrip] = job.draft.unserved
    dropped: list[Link] = []
    if before.breaches:
        attempt.report("Repairing", 0, None, None, at_once=True)
        repaired = repair(before.workspace.problem, schedule, locks_in(before))
        schedule, unserved = repaired.schedule, repaired.unserved
        if job.draft.source.is_audit:  # any other run has set aside the links that no bus can keep
            dropped = [(link.trip_id, link.next_id) for link in repaired.dropped_links]
            workspace = workspace_of(job.draft.source, job.draft.unserved, [*job.draft.dropped_links, *dropped])
            before = DraftState(workspace, before.blocks.values())
    if attempt.should_stop():
        return
    if job.kind == DraftJob.Kind.OPTIMISE:
        result = _optimise(attempt, before, schedule)
        schedule, unserved = result.schedule, result.unserved
    _save(job, before, schedule, unserved, dropped)


def _optimise(attempt: Attempt[DraftJob], draft: DraftState, start: Schedule) -> Result:
    job, source = attempt.run, attempt.run.draft.source

    def report(progress: Progress) -> None:
        cost = None if progress.cost is None else round(progress.cost)
        attempt.report(progress.stage, progress.seconds, progress.vehicles, cost)

    with CoreShare(settings.TURNUS_HOME / "solves") as share:
        return solve(
            draft.workspace.problem,
            DEFAULT_METHOD,
            attempt.time_left(job.time_limit),
            source.seed + job.draft.jobs.count(),  # so that a second try searches elsewhere
            on_progress=report,
            should_stop=attempt.should_stop,
            start=start,
            locks=locks_in(draft),
            cores=share.cores,
        )


def _save(
    job: DraftJob, before: DraftState, schedule: Schedule, unserved: Sequence[UnservedTrip], dropped: Sequence[Link]
) -> None:
    after = from_schedule(before.workspace, schedule, before.locked_blocks, before.locked_links)
    changes = changes_between(before, after)
    left_out = [list(trip) for trip in unserved]
    newly_left_out = [(trip, reason) for trip, reason in left_out if trip not in before.unserved]
    named = before.workspace.names.in_sentence
    listed = [
        {"text": named(change.text), "blocks": list(filter(None, (change.block_id, change.other_block_id)))}
        for change in differences_between(before.schedule, schedule)
    ]
    listed += [
        {"text": f"Trip {trip} stays in the tray: {named(reason)}", "blocks": []} for trip, reason in newly_left_out
    ]
    listed += [{"text": link_set_aside(*link), "blocks": []} for link in dropped]
    summary = _summary(job, before, after, len(changes), len(newly_left_out), len(dropped))
    with held(job.draft), holding(job):
        if changes or newly_left_out or dropped:
            job.draft.dropped_links += map(list, dropped)
            record_edit(job.draft, job.author, summary, changes, left_out)
        job.row().update(summary=summary, changes=listed)


def _summary(job: DraftJob, before: DraftState, after: DraftState, changed: int, left_out: int, dropped: int) -> str:
    repairs = job.kind == DraftJob.Kind.REPAIR
    if not (changed or left_out or dropped):
        if after.breaches:
            return "Found no way to mend the breaches."
        return "The draft breaks no rule, so there was nothing to repair." if repairs else "Found nothing better."
    buses, extra = counted(len(after.blocks), "bus", "buses"), after.cost - before.cost
    parts = [
        f"{counted(changed, 'block')} changed",
        f"still {buses}" if len(after.blocks) == len(before.blocks) else f"{buses} instead of {len(before.blocks)}",
        f"cost {'up' if extra > 0 else 'down'} by {money(abs(extra), after.workspace.prices.currency).strip()}",
    ]
    if left_out:
        parts.append(f"{counted(left_out, 'trip')} left unserved")
    if dropped:
        parts.append(f"{counted(dropped, 'link')} of the feed set aside")
    goal = "" if after.workspace.problem.settings.minimises_cost else " for the fewest buses"
    action = "Repaired" if repairs else f"Optimised the rest{goal}"
    return f"{action}: {', '.join(parts)}."
