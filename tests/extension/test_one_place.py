"""A setting and a figure that are each added to one file of a copy of the source appear everywhere."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]

GROUP = """
class Wages(SettingsGroup):
    hourly: float = Field(0, ge=0, le=500, title="An hour's pay")
    paid_break: int = Field(600, gt=0, title="Paid break (s)")
    money: str = "EUR"


"""
SETTINGS = """
    longest_wait: Annotated[int, Field(ge=60)] | None = Field(None, title="Longest wait (s)", description="At a stop.")
    teams: tuple[tuple[str, ...], ...] = Field((), title="Teams of routes")
    wages: Wages | None = Field(None, title="Wages")
"""
FIGURES = """
    Figure("wage_currency", "Currency", lambda r: (w := r.problem.settings.wages) and w.money, str, use=Use.STORED),
    Figure(
        "wage_bill",
        "Wage bill",
        lambda r: (w := r.problem.settings.wages) and w.hourly * r.schedule.vehicles,
        unit_key="wage_currency",
        decimals=2,
    ),
"""


def insert(path, text, *, before):
    source = path.read_text(encoding="utf-8")
    assert source.count(before) == 1
    path.write_text(source.replace(before, text + before), encoding="utf-8")


def test_a_new_setting_and_a_new_figure_each_take_one_file(tmp_path):
    engine = shutil.copytree(ROOT / "scheduling", tmp_path / "scheduling") / "engine"
    insert(engine / "model/settings.py", GROUP, before="class Settings(SettingsGroup):")
    insert(engine / "model/settings.py", SETTINGS, before="\n    @classmethod\n    def held_by")
    insert(engine / "figures/catalogue.py", FIGURES, before=")\n\nFIGURE_BY_KEY")
    checks = Path(__file__).with_name("extended_copy.py")
    copy_first = ["-o", f"pythonpath='{tmp_path}' '{ROOT}'", "-o", "django_find_project=false"]
    options = ["-q", "--tb=short", "-p", "no:cacheprovider", *copy_first]
    ran = subprocess.run([sys.executable, "-m", "pytest", *options, checks], cwd=ROOT, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr
