"""Two installations that all these tests share, each with one solver and one importer."""

import pytest

from tests.faults import actions
from tests.faults.installation import Installation, eventually
from tests.faults.servers import Redis, running_postgres


@pytest.fixture(scope="package")
def postgres():
    with running_postgres() as server:
        yield server


@pytest.fixture(scope="package")
def redis(tmp_path_factory):
    server = Redis(tmp_path_factory.mktemp("redis"))
    server.start()
    yield server
    server.kill()


@pytest.fixture(scope="package")
def shared_embedded(tmp_path_factory):
    # Some tests limit the size of its files, and Python would keep bytecode that the limit has cut short.
    with Installation(tmp_path_factory.mktemp("embedded"), PYTHONDONTWRITEBYTECODE="1") as site:
        site.serve("--solvers=1")
        yield site


@pytest.fixture(scope="package")
def shared_cluster(tmp_path_factory, postgres, redis):
    variables = {"DATABASE_URL": postgres.new_database("cluster"), "REDIS_URL": redis.url}
    with Installation(tmp_path_factory.mktemp("cluster"), **variables) as site:
        site.add_host()  # before the server has migrated, as Compose may start it
        site.serve("--no-workers")
        yield site


def borrowed(site):
    yield site
    print(site.logs)  # pytest shows them when the test fails
    site.do(actions.cancel_all)
    eventually(lambda: site.do(actions.is_idle))


@pytest.fixture
def embedded(shared_embedded):
    """`turnus serve` on SQLite."""
    yield from borrowed(shared_embedded)


@pytest.fixture
def cluster(shared_cluster):
    """`turnus serve --no-workers` and `turnus worker`, on PostgreSQL and Redis, sharing no folder."""
    yield from borrowed(shared_cluster)


@pytest.fixture(params=["embedded", "cluster"])
def site(request):
    return request.getfixturevalue(request.param)
