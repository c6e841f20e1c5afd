import io

import openpyxl
import pytest

from turnus.base.errors import InputError
from turnus.base.text.header import Column
from turnus.base.text.table import read_table

COLUMNS = [Column("name", required=True), Column("power_kw", ("power",)), Column("note")]


def read(content, context=""):
    content = content.encode() if isinstance(content, str) else content
    return read_table(content, COLUMNS, file="list", context=context)


@pytest.mark.parametrize("separator", ",;\t|")
def test_rows_keep_their_numbers_under_titles_and_blank_rows(separator):
    header = " NAME ,Other,Power (kW)\n"
    text = f'Our list\n\n{header}A,,1\n,,\n"two\nlines",x\n{header}\xa0B\u200b,,3,\n'
    rows = read(text.replace(",", separator)).rows
    assert [*rows.itertuples(name=None)] == [(4, "A", "1", ""), (6, "two lines", "", ""), (9, "B", "3", "")]


def test_a_workbook_is_read_from_the_sheet_that_has_the_table():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me first"])
    sheet = book.create_sheet()
    for row in (["Title"], [], [None, "Name", "Power"], [None, 28.0, 1.5]):
        sheet.append(row)
    book.save(content)
    assert [*read(content.getvalue()).rows.itertuples(name=None)] == [(4, "28", "1.5", "")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_warning(encoding):
    table = read("name\nŽilina\n".encode(encoding))
    assert ([*table.rows["name"]], table.warnings) == (["Žilina"], ())


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        ("Kvačalova DPMŽ", "cp1250"),
        ("Mińsk Łąkowa", "cp1250"),
        ("Söflingen Ostpreußenweg", "cp1252"),
        ("Hjørundhølen Ålesund", "cp1252"),
        ("Gare de Genève – Hôpital", "cp1252"),
        ("Žirmūnų žiedas Senoji plytinė", "cp1257"),
        ("Kadıköy Beşiktaş", "cp1254"),
        ("Центральный вокзал и автобусный парк", "cp1251"),
    ],
)
def test_a_windows_code_page_is_recognised_and_named(name, code_page):
    table = read(f"name\n{name}\n".encode(code_page))
    assert [*table.rows["name"]] == [name]
    assert code_page in table.warnings[0]


def test_known_names_settle_a_doubtful_code_page():
    content = "name\nKvačalova\n".encode("cp1250")
    assert [*read(content, context="Bytčica").rows["name"]] == ["Kvačalova"]
    assert [*read(content, context="Genève").rows["name"]] == ["Kvaèalova"]


def test_stray_bytes_leave_the_rest_of_a_utf8_file_alone():
    content = "name\nŽilina\nBánová ".encode() + "Café\nMühle\n".encode("cp1252")
    assert [*read(content).rows["name"]] == ["Žilina", "Bánová Café", "Mühle"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a,b\n1,2\n", "list: has no header; expected a row with the columns name, power_kw, note"),
        ("power,colour\n", "list, row 1: the column name is missing; the header has power, colour"),
        ("name,Name\n", "list, row 1: the column name appears twice"),
        ("name,power\nA,1\nB,1,5\n", "list, row 3: has 3 values where the header has 2"),
        ('name,power\n"A,1\nB,2\n"C",3\n', "list, row 2: a quotation mark"),
        pytest.param('name,power\n"A' + ",1\nB" * 50_000, "list, row 2: a value is too long", id="long"),
        (b"name\nA\0B\n", "list, row 2: has a zero byte"),
        (b"PK\x03\x04 and no more", "list: is not a readable xlsx workbook"),
        (b"\xd0\xcf\x11\xe0", "list: is an old .xls workbook"),
    ],
)
def test_a_broken_table_is_refused(content, message):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert str(refusal.value).startswith(message)
