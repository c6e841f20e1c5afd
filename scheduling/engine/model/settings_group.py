"""The base of the settings and of the groups nested in them."""

from pydantic import BaseModel, ConfigDict


class SettingsGroup(BaseModel):
    """The base of `Settings` and of the models nested in it."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True)
