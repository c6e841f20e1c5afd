from scheduling.exports.sheets import sheets_html
from tests.scheduling.markup import Markup
from tests.scheduling.night_line import night_line


def test_each_block_has_a_sheet_with_its_activities():
    page = Markup(sheets_html(night_line()))
    assert len(page.all("article", "sheet")) == 2
    charging = page.texts.index("Charging")
    assert page.texts[charging - 2 : charging + 4] == [
        "01:00",
        "03:30",
        "Charging",
        "Square",
        "Plug 1, 2 h 30 min",
        "85%",
    ]


def test_names_stay_text():
    name = "<script>x</script>"
    html = sheets_html(night_line(name=name, route=name, trip=name))
    assert "<script>" not in html
    assert name in Markup(html).texts
