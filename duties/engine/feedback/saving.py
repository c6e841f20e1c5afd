"""What buses and drivers cost together, before and after the blocks were changed."""

from typing import Any, NamedTuple, Self

from scheduling.engine.model.settings_group import SettingsGroup


class JointCost(SettingsGroup):
    """A day's blocks and their duties. Costs are money."""

    duties: int
    uncovered: int  # pieces without a driver
    paid_hours: float
    driver_cost: float  # of the paid hours
    bus_cost: float  # the day's cost of the blocks, without their paid hours
    penalty_minutes: float  # what the rules' other weights add, as minutes of pay; nobody is paid for them

    @property
    def total(self) -> float:
        return self.driver_cost + self.bus_cost


class SavingRow(NamedTuple):
    label: str
    before: float
    after: float
    decimals: int


_ROWS = (
    ("Duties", "duties", 0),
    ("Pieces without a driver", "uncovered", 0),
    ("Paid hours", "paid_hours", 1),
    ("Cost of drivers", "driver_cost", 0),
    ("Cost of buses", "bus_cost", 0),
    ("Cost of both", "total", 0),
    ("Penalty minutes, which are not money", "penalty_minutes", 0),
)


class Saving(SettingsGroup):
    """Compares duties on the given blocks with duties on blocks that suit them."""

    before: JointCost
    after: JointCost
    changed_blocks: tuple[str, ...]  # by id
    swaps: int
    paid_hour: float  # its price
    currency: str
    placeholder_prices: bool

    @property
    def money(self) -> float:
        """What a day saves. It is negative only if more pieces have a driver."""
        return self.before.total - self.after.total

    @property
    def percent(self) -> float:
        return 100 * self.money / self.before.total if self.before.total else 0.0

    @property
    def paid_hours(self) -> float:
        return self.before.paid_hours - self.after.paid_hours

    def rows(self) -> list[SavingRow]:
        return [
            SavingRow(label, getattr(self.before, key), getattr(self.after, key), decimals)
            for label, key, decimals in _ROWS
        ]

    def sentence(self) -> str:
        """Returns the finding in words for the planner."""
        if not self.changed_blocks:
            return "No swap of tails was found that lowers the cost of buses and drivers, so the blocks are unchanged."
        amount = f"{abs(self.money):,.0f} {self.currency}".strip()
        sentences = [
            f"Swapping tails changed {len(self.changed_blocks):,} blocks, and {'adds' if self.money < 0 else 'saves'} "
            f"{amount} a day ({abs(self.percent):.2f}%) against planning the blocks first and the duties after."
        ]
        if covered := self.before.uncovered - self.after.uncovered:
            sentences.append(f"It finds a driver for {covered:,} more piece{'s' * (covered != 1)}.")
        if self.placeholder_prices:
            sentences.append("The prices are placeholders.")
        return " ".join(sentences)

    def to_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json")

    @classmethod
    def from_json(cls, document: dict[str, Any]) -> Self:
        return cls.model_validate(document)
