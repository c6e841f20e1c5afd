"""Lists come a page at a time, as `{"items": [...], "count": all}`."""

from ninja import Field, Schema
from ninja.pagination import LimitOffsetPagination, paginate

PAGE_SIZE = 100
LARGEST_PAGE = 1000


class Pages(LimitOffsetPagination):
    class Input(Schema):
        limit: int = Field(PAGE_SIZE, ge=1, le=LARGEST_PAGE)
        offset: int = Field(0, ge=0, le=2**31)


paginated = paginate(Pages, max_limit=LARGEST_PAGE)
