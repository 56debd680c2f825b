"""Each kind of file gives the same rows.

``tests/data/tables/list.xls`` was written with xlwt. It has the rows below, and a hidden sheet.
"""

import io
import zipfile
from pathlib import Path

import pytest
from docx import Document
from openpyxl import Workbook

from relialab.intake.tables import UnreadableSheetError, read_sheets

DATA = Path(__file__).parents[2] / "data" / "tables"
ROWS = [
    ("ФИО", "Зачётка", "Балл"),
    ("Пробный Пётр", "007", "4.5"),
    ("Скрытая Анна", "008", "5"),
    ("Образцов Олег", "009", "3"),
]


def xlsx():
    book, out = Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append(row)
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["C"].hidden = True
    book.save(out)
    return out.getvalue()


def ods(table):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    xml = f"<office:document-content {spaces}><table:table>{table}</table:table>"
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", xml + "</office:document-content>")
    return out.getvalue()


def ods_list():
    def cell(text):
        value = f'office:value="{float(text):g}"' if text[0].isdigit() else ""
        shown = text.replace(".", ",").replace(" ", "<text:s/>")
        return f"<table:table-cell {value}><text:p>{shown}</text:p></table:table-cell>"

    hidden, blank = 'table:visibility="collapse"', 'table:number-columns-repeated="16000"'
    rows = (
        f"<table:table-row {hidden * (number == 3)}>{''.join(map(cell, row))}"
        f"<table:table-cell {blank}/></table:table-row>"
        for number, row in enumerate(ROWS, 1)
    )
    return ods(
        f'<table:table-column table:number-columns-repeated="2"/><table:table-column {hidden}/>'
        f'{"".join(rows)}<table:table-row table:number-rows-repeated="1048000"/>'
    )


def cells(content):
    (sheet,) = read_sheets(content)
    return [row.cells for row in sheet.rows]


@pytest.mark.parametrize("make", [xlsx, ods_list, (DATA / "list.xls").read_bytes])
def test_a_workbook_gives_its_cells_and_says_what_is_hidden(make):
    (sheet,) = read_sheets(make())
    assert [row.cells for row in sheet.rows] == ROWS
    assert [row.number for row in sheet.rows if row.hidden] == [3]
    assert sheet.hidden_columns == {2}


def test_a_word_document_gives_its_table():
    document, out = Document(), io.BytesIO()
    document.add_paragraph("Список")
    for row, texts in zip(document.add_table(4, 3).rows, ROWS, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            cell.text = text.replace(" ", "\n")
    document.save(out)
    assert cells(out.getvalue()) == ROWS


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "utf-16"])
def test_html_keeps_merged_cells_in_their_columns(encoding):
    page = (
        "<html><style>td {color: red}</style><TABLE><tr><th colspan=2>Список<th>Почта"
        "<tr><td rowspan=2>РЭ-33<td><b>Пробный</b><br>Пётр<td>a&amp;b"
        "<tr><td>Образцов&nbsp;Олег</td><td>c</td></tr></TABLE>"
    )
    assert cells(page.encode(encoding)) == [
        ("Список", "", "Почта"),
        ("РЭ-33", "Пробный Пётр", "a&b"),
        ("", "Образцов Олег", "c"),
    ]


def test_the_xml_of_excel_2003_is_read():
    xml = '<?xml version="1.0"?><Workbook><Table><Row><Cell ss:Index="2"><Data>a</Data></Cell>'
    assert cells(xml + "</Row></Table></Workbook>") == [("", "a")]


@pytest.mark.parametrize("is_numbered", [True, False])
@pytest.mark.parametrize("order", [1, -1])
def test_a_cell_that_word_broke_over_two_lines_is_whole(is_numbered, order):
    names = ["ФИО", "Пробный Пётр Ильич", "Образцова Анна|Юрьевна", "Примеров Олег Львович"]
    rows = [
        (name, code)[::order] for name, code in zip(names, ["Шифр", "71", "72", "73"], strict=True)
    ]
    if is_numbered:
        rows = [(f"{n}." if n else "№|п/п", *row) for n, row in enumerate(rows)]
    pasted = "\n".join(map("\t".join, rows)).replace("|", "\n")
    assert cells(pasted) == [tuple(cell.replace("|", " ") for cell in row) for row in rows]


@pytest.mark.parametrize(
    "pasted",
    [
        "ФИО\tШифр\nПробный Пётр\t1\nОбразцов Олег\nПримерова Анна\t3\nМакетова Зоя",
        "ФИО\tГруппа\nпробный пётр\tРЭ\nпримерова анна\nобразцов олег\tРЭ",
        "№\tФИО\tШифр\n1\tПробный Пётр\nПримечание\n2\tОбразцов Олег\t5",
    ],
)
def test_short_rows_that_were_typed_so_stay_apart(pasted):
    assert len(cells(pasted)) == len(pasted.splitlines())


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ((DATA / "list.xls").read_bytes()[:1500], "Save As"),
        (b"<html><p>Sign in</p></html>", "Save As"),
        (b"<table>" + b"<tr><td>1" * 11_000 + b"</table>", "5000 rows"),
        (
            ods(
                '<table:table-row table:number-rows-repeated="1000000000">'
                '<table:table-cell office:value="1"/></table:table-row>'
            ),
            "5000 rows",
        ),
    ],
    ids=range(4),
)
def test_a_damaged_or_vast_file_is_refused(content, said):
    with pytest.raises(UnreadableSheetError, match=said):
        read_sheets(content)
