import pytest
from django.urls import reverse

from routing.kinds import KINDS

NO_SUCH_ID = 404
POLLED = {
    "scheduling:run_progress": "scheduling:scenarios",
    "scheduling:run_card": "scheduling:scenarios",
    "scheduling:trade_off_progress": "scheduling:scenarios",
    "sizing:progress": "scheduling:scenarios",
} | {f"{kind}:progress": f"{kind}:runs" for kind in KINDS}


@pytest.mark.parametrize(("polled", "listing"), POLLED.items())
def test_a_page_that_polls_a_deleted_job_is_sent_to_a_list(as_owner, operator, polled, listing):
    gone = as_owner.get(reverse(polled, args=[operator.slug, NO_SUCH_ID]))
    assert (gone.status_code, gone["HX-Redirect"]) == (404, reverse(listing, args=[operator.slug]))


def test_an_outsider_is_sent_nowhere(as_outsider, operator):
    refused = as_outsider.get(reverse("sizing:progress", args=[operator.slug, NO_SUCH_ID]))
    assert (refused.status_code, refused.has_header("HX-Redirect")) == (404, False)
