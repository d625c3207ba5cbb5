"""Workbooks written as XML: quicker than a library, and able to hold what none would write."""

import io
import zipfile
from collections.abc import Iterable

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"
TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
PLAIN, DATE = '<xf numFmtId="0"/>', '<xf numFmtId="14"/>'


def workbook(rows: str, strings: str = "", styles: str = PLAIN + DATE, before: str = "") -> bytes:
    """`rows` is the sheet's data, and `before` goes ahead of its root."""
    kinds = {"worksheet": "sheet", "styles": "styles", "sharedStrings": "sharedStrings"}
    types = "".join(
        f'<Override PartName="/xl/{name}.xml" ContentType="{TYPE}.{kind}+xml"/>'
        for kind, name in {**kinds, "sheet.main": "workbook"}.items()
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{PACKAGE}/content-types">{types}</Types>',
        "_rels/.rels": _links([("officeDocument", "xl/workbook")]),
        "xl/_rels/workbook.xml.rels": _links(kinds.items()),
        "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}"><sheets>'
        '<sheet name="Sheet" sheetId="1" r:id="worksheet"/></sheets></workbook>',
        "xl/styles.xml": f'<styleSheet xmlns="{MAIN}"><cellXfs>{styles}</cellXfs></styleSheet>',
        "xl/sharedStrings.xml": f'<sst xmlns="{MAIN}">{strings}</sst>',
        "xl/sheet.xml": f'{before}<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData>'
        "</worksheet>",
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return stream.getvalue()


def _links(targets: Iterable[tuple[str, str]]) -> str:
    links = "".join(
        f'<Relationship Id="{kind}" Type="{LINKS}/{kind}" Target="{name}.xml"/>'
        for kind, name in targets
    )
    return f'<Relationships xmlns="{PACKAGE}/relationships">{links}</Relationships>'


def honest(regions: int = 200, days: int = 1000) -> bytes:
    """Made-up deaths by date and region, laid out as Excel would."""
    names = ["date", "region", "new deaths", *(f"Region {number}" for number in range(regions))]
    header = "".join(f'<c r="{c}1" t="s"><v>{index}</v></c>' for index, c in enumerate("ABC"))
    rows = (
        f'<row r="{line}" spans="1:3"><c r="A{line}" s="1"><v>{44000 + line % days}</v></c>'
        f'<c r="B{line}" t="s"><v>{3 + (line - 2) // days}</v></c>'
        f'<c r="C{line}"><v>{line * 7 % 23}</v></c></row>'
        for line in range(2, regions * days + 2)
    )
    strings = "".join(f"<si><t>{name}</t></si>" for name in names)
    return workbook(f'<row r="1">{header}</row>{"".join(rows)}', strings)
