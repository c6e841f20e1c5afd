"""The sets of rules that come with Turnus."""

from duties.engine.rules import (
    Allowances,
    Charging,
    DrivingBreaks,
    DutyType,
    Limits,
    Pay,
    RequiredRest,
    Rests,
    Rules,
    Splits,
    UnpaidRest,
    Weights,
)

_EXAMPLE = "An example to start from, and not legal advice. Check it against your law and your agreements."
_PAID_TIME_FIRST = Weights(paid=1, spread=0.1, travel=0.25, change=10, split=30, duty=30)

AUSTRIAN = Rules(
    name="Austrian",
    note="The rules of the benchmark of Kletzander, Mannelli Mazzoli, Musliu and Van Hentenryck. Not legal advice.",
    limits=Limits(driving=540, work=600, spread=840),
    breaks=DrivingBreaks(stint=240, patterns=((30,), (20, 20), (15, 15, 15)), travel_counts=True),
    rests=Rests(
        shortest=15,
        one_of_at_least=30,
        first_within=360,
        required=(RequiredRest(work=360, rest=30, inclusive=True), RequiredRest(work=540, rest=45)),
    ),
    unpaid=UnpaidRest(most=60, margin=120, most_if_centred=90, centre_margin=180),
    splits=Splits(shortest=180, most=2),
    pay=Pay(guaranteed=390),
    allowances=Allowances(sign_on_at_depot=15, sign_off_at_depot=10, change_bus=10),
    weights=Weights(paid=2, spread=1, travel=1, change=30, split=180),
)

EUROPEAN = Rules(
    name="European example",
    note=_EXAMPLE,
    limits=Limits(driving=540, work=600, spread=780),
    breaks=DrivingBreaks(stint=270, patterns=((45,), (15, 30))),
    rests=Rests(
        shortest=15, first_within=360, required=(RequiredRest(work=360, rest=30), RequiredRest(work=540, rest=45))
    ),
    unpaid=UnpaidRest(most=60, margin=60),
    splits=Splits(shortest=120, most=1),
    pay=Pay(guaranteed=360, overtime_after=480, overtime_factor=1.25),
    allowances=Allowances(
        sign_on_at_depot=15,
        sign_off_at_depot=10,
        sign_on_elsewhere=5,
        sign_off_elsewhere=5,
        change_bus=5,
        travel_wait=5,
        return_to_start=True,
    ),
    charging=Charging(needs_driver="away_from_depot", is_break=True),
    types=(DutyType(name="Split", split=True, most_share=0.3), DutyType(name="Straight")),
    weights=_PAID_TIME_FIRST,
)

NORTH_AMERICAN = Rules(
    name="North American example",
    note=_EXAMPLE,
    limits=Limits(driving=600, work=660, spread=780),
    breaks=DrivingBreaks(stint=330, patterns=((30,), (10, 10, 10))),
    rests=Rests(shortest=30, first_within=330, required=(RequiredRest(work=360, rest=30),)),
    splits=Splits(shortest=90, most=1),
    pay=Pay(guaranteed=480, overtime_after=480, overtime_factor=1.5),
    allowances=Allowances(
        sign_on_at_depot=15,
        sign_off_at_depot=5,
        sign_on_elsewhere=5,
        change_bus=5,
        travel_wait=5,
        return_to_start=True,
    ),
    charging=Charging(needs_driver="away_from_depot", is_break=False),
    types=(
        DutyType(name="Part-time", split=False, most_work=300, guaranteed=180, most_share=0.15),
        DutyType(name="Split", split=True, most_share=0.4),
        DutyType(name="Straight"),
    ),
    weights=_PAID_TIME_FIRST,
)

RULE_SETS = {"european": EUROPEAN, "north-american": NORTH_AMERICAN, "austrian": AUSTRIAN}
DEFAULT_RULE_SET = "european"
