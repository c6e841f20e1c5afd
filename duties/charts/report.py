"""A whole plan of duties in one file that loads nothing else."""

from duties.charts.answer import answer_of, panels_of
from duties.charts.cards import duty_cards
from duties.charts.render import render
from duties.charts.shown import ShownPlan
from duties.charts.wording import hours, period
from duties.engine.figures import summary_of
from duties.engine.result import DutyResult
from scheduling.charts.render import static_text
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule


def report_html(
    result: DutyResult, problem: Problem | None = None, schedule: Schedule | None = None, remark: str = ""
) -> str:
    """Returns the figures, charts and cards. The buses' problem and schedule add their charging.

    The remark goes below the headline, and is for the saving where the blocks were changed to suit drivers.
    """
    plan = ShownPlan(result, problem, schedule)
    cards = [
        (duty.id, f"{period(duty.sign_on, duty.sign_off)} · {hours(duty.paid)} paid", duty_cards(plan, [duty], ""))
        for duty in result.duties
    ]
    return render(
        "report",
        css=static_text("scheduling", "charts.css", "sheets.css") + static_text("duties", "duties.css", "cards.css"),
        script=static_text("scheduling", "charts.js"),
        result=result,
        answer=answer_of(summary_of(result), plan.rules),
        remark=remark,
        panels=panels_of(plan, "#duty-{}".format),
        cards=cards,
    )
