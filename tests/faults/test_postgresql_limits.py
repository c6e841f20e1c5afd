from tests.faults import actions
from tests.faults.installation import Installation
from tests.faults.test_backups import succeed
from tests.faults.waiting import ended
from turnus.base.limits import MB


def test_a_large_upload_is_no_part_of_its_statement_and_survives_a_backup(cluster, postgres, tmp_path):
    team = cluster.do(actions.new_team)
    digest, as_literal = cluster.do(actions.store_large_upload, team, 2 * MB, largest_literal=2 * MB)
    _, as_parameter = cluster.do(actions.store_large_upload, team, 2 * MB, largest_literal=MB)
    assert as_parameter < 2000 < 4 * MB < as_literal
    succeed(cluster, "backup", tmp_path / "large.zip")
    with Installation(tmp_path, DATABASE_URL=postgres.new_database("large")) as there:
        succeed(there, "restore", tmp_path / "large.zip")
        assert there.do(actions.digests_of_uploads)[-2:] == [digest, digest]


def test_the_longest_name_of_a_season_can_be_run(cluster):
    run = ended(cluster, cluster.do(actions.run_the_longest_season_name, cluster.do(actions.new_team)))
    assert (run.status, run.season) == ("done", "n" * 200)
