"""A row's id in a query or a body. SQLite raises an error for a larger number, and does not just find nothing."""

from typing import Annotated

from pydantic import Field

Id = Annotated[int, Field(ge=0, lt=2**63)]
