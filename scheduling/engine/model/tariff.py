"""What electricity costs."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tariff:
    # Seconds since midnight and the price of a kWh from then on, in order. The last runs on until the first.
    prices: tuple[tuple[int, float], ...]
    demand_charge: float = 0.0  # for each kW of a site's peak, a month
    currency: str = "EUR"
