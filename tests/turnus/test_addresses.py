import pytest

from turnus.addresses import broker_url, postgresql_settings
from turnus.base.errors import InputError


@pytest.mark.parametrize("url", ["redis://:secret@queue:6379/0", "rediss://queue/0?ssl_cert_reqs=CERT_NONE"])
def test_an_address_without_checks_is_kept(url):
    assert broker_url(url) == url


def test_a_misspelt_check_is_refused():
    with pytest.raises(InputError, match="must be required or none; it is 'requird'"):
        broker_url("rediss://queue/0?ssl_cert_reqs=requird")


def test_the_databases_address_may_set_its_own_timeout():
    assert postgresql_settings({"OPTIONS": {"connect_timeout": 30}})["OPTIONS"]["connect_timeout"] == 30
