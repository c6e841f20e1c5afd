import json
from zipfile import ZipFile

from tests.faults import actions
from tests.faults.installation import Installation
from tests.faults.waiting import ended, imported


def succeed(site, *arguments):
    done = site.turnus(*arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_everything_survives_a_trip_from_sqlite_to_postgresql_and_back(embedded, postgres, tmp_path):
    team = embedded.do(actions.new_team)
    run = ended(embedded, embedded.do(actions.submit, team))
    imported(embedded, embedded.do(actions.upload, team))
    original = embedded.do(actions.everything)
    succeed(embedded, "backup", tmp_path / "sqlite.zip")  # while it is running

    with Installation(tmp_path / "there", DATABASE_URL=postgres.new_database("there")) as there:
        succeed(there, "restore", tmp_path / "sqlite.zip")
        assert there.do(actions.everything) == original
        succeed(there, "backup", tmp_path / "postgres.zip")

        there.do(actions.new_team)  # new rows get ids of their own
        changed = there.do(actions.everything)
        with ZipFile(tmp_path / "postgres.zip") as whole, ZipFile(tmp_path / "bad.zip", "w") as bad:
            for name in whole.namelist():
                bad.writestr(name, b"" if name == "tables/scheduling_block.jsonl" else whole.read(name))
        assert "nothing was changed" in there.turnus("restore", "--replace", tmp_path / "bad.zip").stderr
        assert there.do(actions.everything) == changed
        succeed(there, "restore", "--replace", tmp_path / "postgres.zip")
        assert there.do(actions.everything) == original

    with Installation(tmp_path / "back") as back:
        succeed(back, "restore", tmp_path / "postgres.zip")
        assert back.do(actions.everything) == original
        back.serve("--no-workers")
        path = f"/o/{team.slug}/runs/{run.id}/files/blocks.csv"
        before, after = (each.client(team).get(each.server.url + path) for each in (embedded, back))
        assert (after.status_code, after.history, after.text) == (200, [], before.text)  # still logged in


def test_nothing_is_restored_under_a_running_service(site, tmp_path):
    shared = site.variables if "DATABASE_URL" in site.variables else {}
    with Installation(tmp_path, **shared) as other_host:
        refused = (other_host if shared else site).turnus("restore", "--replace", tmp_path / "any.zip")
    assert (refused.returncode, "another turnus" in refused.stderr) == (2, True)


def test_serve_backs_up_sqlite_before_it_migrates_and_the_older_backup_restores(tmp_path):
    with Installation(tmp_path) as site:
        site.do(actions.migrate)
        team = site.do(actions.new_team)
        site.do(actions.migrate, "imports", "0001")
        site.serve("--no-workers")
        site.server.process.terminate()
        site.server.process.wait()
        (backup,) = (site.home / "backups").iterdir()
        assert str(backup) in site.server.log
        with ZipFile(backup) as archive:
            migrations = json.loads(archive.read("turnus-backup.json"))["migrations"]
        assert [name for app, name in migrations if app == "imports"] == ["0001_initial"]

        site.do(actions.new_team)
        assert "already holds data" in site.turnus("restore", backup).stderr
        assert "before-restoring.zip" in succeed(site, "restore", "--replace", backup)
        assert [feed["id"] for feed in site.do(actions.everything)["imports.Feed"]] == [team.feed]
