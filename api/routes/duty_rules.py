"""The sets of rules that drivers' duties keep."""

from ninja import Field, Router, Schema

from api.access import ApiRequest, PathOperator
from api.pagination import paginated
from duties.engine.rules import Rules
from duties.plausibility import rule_warnings
from duties.services import rule_sets as service

router = Router(tags=["Duties"])


class DutyRuleSet(Schema):
    key: str = Field(description="The id of an operator's own set, or the name of one that comes with Turnus.")
    is_example: bool = Field(description="It comes with Turnus, cannot be changed, and is not legal advice.")
    rules: Rules
    warnings: list[str] = Field(description="About rules that are allowed, but can hardly be meant.")

    @staticmethod
    def resolve_is_example(offered: service.Offered) -> bool:
        return offered.row is None

    @staticmethod
    def resolve_warnings(offered: service.Offered) -> list[str]:
        return rule_warnings(offered.rules)


@router.get("/duty-rules", response=list[DutyRuleSet])
@paginated
def list_duty_rules(request: ApiRequest, operator: PathOperator) -> list[service.Offered]:
    """The operator's own sets, and then the examples."""
    return list(service.offered_sets(operator).values())


@router.post("/duty-rules", response={201: DutyRuleSet})
def create_duty_rules(request: ApiRequest, operator: PathOperator, body: Rules) -> service.Offered:
    """A key that is left out has its default. To copy a set, send its `rules` under another name."""
    return service.save_rules(operator, body)


@router.get("/duty-rules/{key}", response=DutyRuleSet)
def get_duty_rules(request: ApiRequest, operator: PathOperator, key: str) -> service.Offered:
    return service.get_offered(operator, key)


@router.put("/duty-rules/{key}", response=DutyRuleSet)
def replace_duty_rules(request: ApiRequest, operator: PathOperator, key: str, body: Rules) -> service.Offered:
    """A key that is left out returns to its default. Plans keep the rules that they started with."""
    return service.save_rules(operator, body, service.own_row(operator, key))


@router.delete("/duty-rules/{key}", response={204: None})
def delete_duty_rules(request: ApiRequest, operator: PathOperator, key: str) -> None:
    """Plans keep the rules that they started with."""
    service.own_row(operator, key).delete()
