"""Builds Excel workbooks from their XML."""

import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, text in parts.items():
            archive.writestr(zipfile.ZipInfo(name), text, method)
    return packed.getvalue()


def links(*targets):
    return "<Relationships>" + "".join(f'<Relationship Id="{target}" Type="{RELATIONSHIP}/{kind}" Target="{target}"/>'
                                       for kind, target in targets) + "</Relationships>"


def cell(value):
    """Text that begins with `<` is a cell's own XML."""
    if not isinstance(value, str):
        return f"<c><v>{value}</v></c>"
    return value if value.startswith("<") else f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'


def rows(*table):
    return "".join(f"<row>{''.join(map(cell, row))}</row>" for row in table)


def styled(value):
    """A number in the format of `style_of`."""
    return f'<c s="1"><v>{value}</v></c>'


def style_of(number_format):
    """The styles for a built-in format's number, or for a code."""
    if isinstance(number_format, int):
        return f'<cellXfs><xf/><xf numFmtId="{number_format}"/></cellXfs>'
    return f'<numFmts><numFmt numFmtId="164" formatCode={quoteattr(number_format)}/></numFmts>{style_of(164)}'


def parts_of(*sheets, strings="", styles="", hidden=(), merged=(), settings=""):
    paths = [f"sheets/{i}.xml" for i in range(len(sheets))]
    listed = "".join(f'<sheet name="S{i + 1}" state="{"hidden" if i in hidden else "visible"}" r:id="{path}"/>'
                     for i, path in enumerate(paths))
    ranges = "<mergeCells>" + "".join(f'<mergeCell ref="{cells}"/>' for cells in merged) + "</mergeCells>"
    return {
        "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
        "xl/workbook.xml": f'<workbook xmlns:r="{RELATIONSHIP}"><sheets>{listed}</sheets>{settings}</workbook>',
        "xl/_rels/workbook.xml.rels": links(*(("worksheet", path) for path in paths),
                                            ("sharedStrings", "/xl/strings.xml"), ("styles", "../xl/styles.xml")),
        "xl/strings.xml": f"<sst>{strings}</sst>",
        "xl/styles.xml": f"<styleSheet>{styles}</styleSheet>",
        **{f"xl/{path}": f"<worksheet><sheetData>{data}</sheetData>{ranges}</worksheet>" for path, data in zip(paths, sheets)}}


def workbook(*sheets, **options):
    return zipped(parts_of(*sheets, **options))
