"""How an annealing run cools, and what steers it. The figures suit a problem of any size."""

from dataclasses import dataclass

from scheduling.engine.objective import CostWeights


@dataclass(frozen=True)
class CoolingSchedule:
    """Temperatures are in lengths of an average trip, and penalties in km for each km of range that is missing.

    The penalty rises as the temperature falls, so that no shortfall is left at the end.
    """

    hot: float
    cold: float
    first_penalty: float
    last_penalty: float

    def temperature(self, share: float) -> float:
        """Returns the temperature at this share of the way from hot to cold."""
        return self.hot * (self.cold / self.hot) ** share

    def penalty(self, share: float) -> float:
        """Returns the penalty at this share of the way from hot to cold."""
        return self.first_penalty * (self.last_penalty / self.first_penalty) ** (share**2)


@dataclass(frozen=True)
class AnnealProfile:
    """One way to anneal. Its weights are added to the problem's own; they are in km, with plug time in km of range."""

    cooling: CoolingSchedule
    weights: CostWeights
    rebuild_share: float = 0.0  # of exchanges that also plan depots and charging afresh


def flat_profile(
    hot: float,
    cold: float,
    first_penalty: float,
    last_penalty: float,
    plug_price: float = 0.0,
    session_km: float = 0.0,
    route_change_km: float = 0.0,
    rebuild_share: float = 0.0,
    diesel_km: float = 0.0,
) -> AnnealProfile:
    """Returns a profile from the arguments of the released `Cooling`."""
    weights = CostWeights(0.0, plug_price, session_km, route_change_km, diesel_km)
    return AnnealProfile(CoolingSchedule(hot, cold, first_penalty, last_penalty), weights, rebuild_share)


def km_weights(
    missing_kwh: float, plug_kwh: float, session: float, route_change: float, diesel_km: float = 0.0
) -> CostWeights:
    """Returns weights from the arguments of the released `Prices`, which are in km of empty running."""
    return CostWeights(missing_kwh, plug_kwh, session, route_change, diesel_km, empty_km=1.0)
