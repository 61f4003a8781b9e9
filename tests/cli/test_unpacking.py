"""Compressed files and workbooks."""

import bz2
import gzip
import io
import json
import lzma
import re
import struct
import subprocess
import tarfile
import zipfile

from cli.program import N, ProgramTest
from cli.workbooks import parts_of, rows, style_of, styled, workbook, zipped
from support.project import PROGRAM

PACKED = gzip.compress(N.encode())
PRICES = rows(["taxon", "cost"], ["A", 1], ["B", 2], ["C", 4])
SHEET = "xl/sheets/0.xml"


class Unpacking(ProgramTest):
    def piped(self, data, *args):
        return subprocess.run([PROGRAM, *args, "--json"], input=data, cwd=self.scratch, capture_output=True, check=False)

    def needs(self, sample):
        if b"this build cannot read" in self.piped(sample, "info", "-").stderr:
            self.skipTest("built without the library")


class Gzip(Unpacking):
    def setUp(self):
        super().setUp()
        self.needs(PACKED)

    def test_members_padding_and_standard_input(self):
        members = gzip.compress(N[:9].encode()) + gzip.compress(b"") + gzip.compress(N[9:].encode())
        swelling = gzip.compress(b" " * 1_000_000 + N.encode())
        for data in [PACKED, members, members + bytes(512), swelling]:
            self.assertEqual(self.answer("score", self.file("net", data))["diversity"], 8.5)
            self.assertEqual(json.loads(self.piped(data, "score", "-").stdout)["diversity"], 8.5)

    def test_tables(self):
        found = self.answer("maximize", "-", "--budget", 4, "--costs", self.file("costs", gzip.compress(b"A,1\nB,2\nC,3")),
                            "--exclude-file", self.file("out", gzip.compress(b"B\n")))
        self.assertEqual((found["taxa"], found["cost"]), (["A", "C"], 4))

    def test_treemix_pairs(self):
        texts = {"edges": b"0 1 0.5 1 NOT_MIG 1\n0 2 2 1 NOT_MIG 1\n",
                 "vertices": b"0 NA ROOT NOT_MIG NOT_TIP\n1 Han NOT_ROOT NOT_MIG TIP\n2 San NOT_ROOT NOT_MIG TIP\n"}
        for run, endings in enumerate([("", ""), (".gz", ""), ("", ".gz"), (".gz", ".gz")]):
            (self.scratch / f"{run}.edges").mkdir()
            pair = [self.file(f"{run}.edges/m.1.{kind}{ending}", gzip.compress(text) if ending else text)
                    for (kind, text), ending in zip(texts.items(), endings)]
            for given in pair:
                self.assertEqual(self.answer("score", given, "--taxa", "San")["diversity"], 2)
        self.refused(1, ".vertices", "score", self.file("alone.edges", texts["edges"]))
        self.refused(1, ".vertices", "score", "-", text=texts["edges"].decode())
        self.refused(1, f"{self.file('alone.vertices.gz', PACKED[:20])}: the gzip data is cut off", "score", "alone.edges")

    def test_broken_streams(self):
        for size in range(2, len(PACKED)):
            self.refused(1, "net: the gzip data is cut off", "score", self.file("net", PACKED[:size]))
        for data, fault in [(PACKED + PACKED[:20], "gzip data is cut off"),
                            (PACKED[:-8] + bytes(4) + PACKED[-4:], "gzip data is corrupt"),
                            (PACKED + b"(D,E);", "bytes that are not gzip"),
                            (PACKED + bytes(8) + PACKED, "bytes that are not gzip"),
                            (gzip.compress(PACKED), "gzip twice")]:
            self.refused(1, fault, "score", self.file("net", data))

    def test_the_size_limit_holds_after_unpacking(self):
        self.refused(3, "gzip data unpacks to more than the limit of 1 GiB", "score",
                     self.file("net", gzip.compress(b" " * 2**20) * 1025))

    def test_other_containers_are_named(self):
        tar = io.BytesIO()
        with tarfile.open(fileobj=tar, mode="w:gz") as archive:
            archive.addfile(tarfile.TarInfo("net"))
        for data, kind in [(bz2.compress(N.encode()), "bzip2"), (lzma.compress(N.encode()), "with xz"),
                           (b"\x28\xb5\x2f\xfd....", "zstd"), (tar.getvalue(), "tar archive"),
                           (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "(.xls)")]:
            self.refused(1, kind, "score", self.file("net", data))


class Workbooks(Unpacking):
    def setUp(self):
        super().setUp()
        self.needs(workbook(PRICES))

    def costs(self, book, *options, text=N):
        found = self.answer("maximize", "-", "--budget", "100%", "--costs", self.file("book", book), *options, text=text)
        return dict(zip(found["taxa"], found["costs"]))

    def refused_book(self, status, part, book, *options):
        self.refused(status, part, "curve", "-", "--costs", self.file("book", book), *options)

    def sites(self, book, *options):
        return self.answer("score", "-", "--sites", self.file("sites", book), *options)

    def test_any_table_also_on_standard_input(self):
        edges = workbook(rows(["parent", "child", "length"], ["r", "A", 1.125], ["r", 17, 2]))
        self.assertEqual(json.loads(self.piped(edges, "score", "-", "--taxa", "17").stdout)["diversity"], 2)
        self.assertEqual(self.answer("score", self.file("edges", edges))["diversity"], 3.125)
        listed = self.file("list", workbook(rows(["A"], ["C"])))
        self.assertEqual(self.answer("score", "-", "--taxa-file", listed)["diversity"], 6)

    def test_the_first_visible_sheet_with_data(self):
        other = rows(["A", 9], ["B", 9], ["C", 9])
        self.assertEqual(self.costs(workbook(other, rows(['<c s="1"/>', " "]), PRICES, other, hidden=[0])),
                         {"A": 1, "B": 2, "C": 4})
        self.assertIn("using sheet 3 of 4, 'S3'", self.notes)
        self.costs(workbook(PRICES))
        self.assertEqual(self.notes, "")
        self.refused_book(1, "no visible sheet with data", workbook(PRICES, "", hidden=[0]))

    def test_strings(self):
        strings = ('<si><t>a, "b" &amp; c</t></si>'
                   "<si><r><rPr><i/></rPr><t>Poa</t></r><r><t xml:space='preserve'> </t></r><r><t>annua</t></r>"
                   "<rPh><t>guide</t></rPh></si><si><t>_x00C9_rable_x005F_x0041_</t></si>")
        table = rows(*([f'<c t="s"><v>{i}</v></c>', i + 1] for i in range(3)), ["two\nlines", 4],
                     ['<c t="str"><f>LOWER("Z")</f><v>z</v></c>', "<c><f>2+3</f><v>5</v></c>"], ['<c t="b"><v>1</v></c>', 6])
        names = ['a, "b" & c', "Poa annua", "Érable_x0041_", "two lines", "z", "TRUE"]
        self.assertEqual(self.costs(workbook(table, strings=strings), text="(" + ",".join(f"'{n}':1" for n in names) + ");"),
                         {name: i + 1 for i, name in enumerate(names)})
        self.assertEqual(self.notes, "")

    def test_numbers_are_those_that_excel_shows(self):
        for written, meant in [(["2.8000000000000003", "1.1000000000000001", "1E-3"], [2.8, 1.1, 0.001]),
                               (["1.234", "1200", "1.2E+6"], [1.234, 1200, 1_200_000])]:
            book = workbook(rows(*([name, f"<c><v>{value}</v></c>"] for name, value in zip("ABC", written))))
            for options in [[], ["--decimal-mark", "comma"], ["--decimal-mark", "point"]]:
                self.assertEqual(self.costs(book, *options), dict(zip("ABC", meant)))
                self.assertEqual(self.notes, "")

    def test_dates_are_no_costs(self):
        styles = ('<numFmts><numFmt numFmtId="164" formatCode="[$-409]d\\-mmm"/>'
                  '<numFmt numFmtId="165" formatCode="&quot;DKK&quot;\\ #,##0;[Red]0"/></numFmts>'
                  '<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>')
        books = [workbook(rows(["A", 1], ["B", 2], ["C", f'<c s="{style}"><v>46447</v></c>']), styles=styles)
                 for style in [1, 2, 3]]
        self.refused_book(1, "'2027-03-01' is not a number", books[0])
        self.refused_book(1, "'2027-03-01' is not a number", books[1])
        self.assertEqual(self.costs(books[2])["C"], 46447)

    def test_which_formats_show_dates(self):
        table = rows(["A", 1], ["B", 2], ["C", styled(46447)])
        for code in [27, 36, 50, 58, 71, 81, '[$-411]ggge"年"m"月"d"日"', "(d/m)", "mm:ss.00", "[h]", "yyyy\\-mm\\-dd;@"]:
            self.refused_book(1, "'2027-03-01' is not a number", workbook(table, styles=style_of(code)))
        for code in [37, 49, 59, "DKK 0", '0 "days"', "[$-409]0", "0.00\\ \\k\\m", "CHF #,##0", "[Red]0", "Rs.0", "SEK General",
                     '0"%"', "0\\%", "0_%", "[$%-409]0"]:
            self.assertEqual(self.costs(workbook(table, styles=style_of(code)))["C"], 46447, code)
        self.refused_book(1, "'2031-03-02' is not a number", workbook(table, styles=style_of(14), settings='<workbookPr date1904="1"/>'))
        self.refused_book(1, "column 2 has cells formatted as dates, from 1900-01-05 to 1900-01-09",
                          workbook(rows(["A", 1], ["B", styled(9)], ["C", styled(5)]), styles=style_of(14)))

    def test_a_percentage_holds_its_fraction(self):
        risks = {"A": 0.07, "B": 0.125, "C": 0.000123456789}
        for code in [9, 10, "0.0%;[Red]-0.0%", '"p "0\\ %']:
            for heading in ["risk", "risk (%)"]:
                book = workbook(rows(["taxon", heading], *([name, styled(risks[name])] for name in risks)), styles=style_of(code))
                ranks = self.answer("rank", "-", "--risk", self.file("risks", book))["ranks"]
                self.assertEqual({one["taxon"]: one["risk"] for one in ranks}, risks)
        edges = workbook(rows(["parent", "child", "length"], ["r", "A", styled(0.25)], ["r", "B", 2]), styles=style_of(9))
        self.assertEqual(self.answer("score", self.file("edges", edges))["diversity"], 2.25)

    def test_formulas_that_were_never_computed(self):
        def book(formula, flag):
            return workbook(rows(["taxon", "area", "cost"], ["A", 1, "<c><f>1+2</f><v>3</v></c>"], ["B", 2, f"<c>{formula}</c>"], ["C", 4, 0]),
                            settings=f'<calcPr fullCalcOnLoad="{flag}"/>')

        zero = "<f>B3*2</f><v>0</v>"
        self.assertEqual(self.costs(book(zero, 0)), {"A": 3, "B": 0, "C": 0})
        for uncomputed in [book(zero, 1), book(zero, "true"), book("<f>B3*2</f><v/>", 0), book('<f t="shared" si="0"/>', 0)]:
            self.refused_book(1, "the formula in cell C3 has no saved value", uncomputed, "--default-cost", 1)
            self.assertRegex(self.notes, "error: book: line 3,.*formula")
            self.assertEqual(self.costs(uncomputed, "--cost-column", "area"), {"A": 1, "B": 2, "C": 4})
        array = rows(["taxon", "cost"], ["other", '<c><f t="array" ref="B2:B5">X</f><v>0</v></c>'], ["A", 0], ["B", 0], ["C", 0])
        self.refused_book(1, "formula", workbook(array, settings='<calcPr fullCalcOnLoad="1"/>'))

    def test_merged_cells(self):
        listed = rows(["Survey"], ["site", "taxon"], ["north", "A"], ["<c/>", "B"], ["south", "B"], ["hidden", "C"])
        book = workbook(listed, merged=["A1:XFD1", "A3:A4", "A5:A1048576"])
        self.assertEqual([self.sites(book, "--chosen", site)["diversity"] for site in ["north", "south"]], [6.5, 6.5])
        matrix = workbook(rows(["site", "A", "B", "C"], ["north", 1, "<c/>", 0], ["south", 0, 0, 1]), merged=["B2:C2"])
        self.assertEqual(self.sites(matrix, "--chosen", "north")["diversity"], 6.5)
        wide = rows(["taxon", "<c/>", "cost"], ["A", "<c/>", 1], ["B", "<c/>", 2], ["C"])
        self.assertEqual(self.costs(workbook(wide, merged=["A1:B1", "A2:B2", "C1:D1", "C2:D2", "C3:XFD9"])), {"A": 1, "B": 2, "C": 2})
        self.refused_book(1, "the merged cells 'A1:B' are no range", workbook(PRICES, merged=["A1:B"]))
        self.refused_book(3, "repeated come to more", workbook(rows(["a" * 32_000, 1], *[["<c/>", 1]] * 5000), merged=["A1:A9999"]))

    def test_a_number_names_a_site_as_it_is_written(self):
        names = ["1.125", "617700169958293503", "617700169958293504"]
        sites = workbook(rows(["site", "taxon"], *([f"<c><v>{name}</v></c>", taxon] for name, taxon in zip(names, "ABC"))))
        for cost, options in [(12.5, []), ("12,50", []), ("12,50", ["--decimal-mark", "comma"]), ("12.50", [])]:
            costs = workbook(rows(["site", "cost"], *([f"<c><v>{name}</v></c>", one] for name, one in zip(names, [1.125, cost, 4]))))
            found = self.answer("maximize", "-", "--sites", self.file("sites", sites), "--costs", self.file("costs", costs),
                                "--budget", "100%", *options)
            self.assertEqual(dict(zip(found["sites"], found["costs"])), dict(zip(names, [1.125, 12.5, 4])))

    def test_amounts_that_are_text(self):
        book = workbook(rows(["A", 1.125], ["B", "1.200"], ["C", "1.000,50"]))
        self.assertEqual(self.costs(book, "--decimal-mark", "comma"), {"A": 1.125, "B": 1200, "C": 1000.5})
        self.refused_book(1, "'1.200' is ambiguous", book)
        edges = workbook(rows(["r", "A", 1.125], ["r", "B", "2,5"]))
        self.assertEqual(self.answer("score", self.file("edges", edges))["diversity"], 3.625)

    def test_blanks_in_strings(self):
        texts = ["north ", "\u00a0north", "a_x000D_\nb\tc; d", " \u00a0"]
        strings = "".join(f'<si><t xml:space="preserve">{text}</t></si>' for text in texts)
        shared = [f'<c t="s"><v>{i}</v></c>' for i in range(len(texts))]
        table = rows(["site", "taxon"], [shared[0], "A"], [shared[1], "B"], [shared[2], "C"], [shared[3], shared[3]])
        book = workbook(table.replace("<row>", '<row hidden="1">', 2), strings=strings)
        found = self.answer("maximize", "-", "--sites", self.file("sites", book), "-k", 2)
        self.assertEqual(found["sites"], ["north", "a b c; d"])
        self.assertIn("2 rows are hidden or filtered out, and still read", self.notes)

    def test_sparse_cells_keep_their_rows_and_columns(self):
        def sheet(last):
            return "".join(f'<row r="{r}"><c r="B{r}" t="str"><v>{name}</v></c><c r="C{r}"><v>9</v></c><c r="AA{r}"{cost}</c></row>'
                           for r, name, cost in [(3, "A", "><v>1</v>"), (4, "B", "><v>2</v>"), (70, "C", last)])

        self.assertEqual(self.costs(workbook(sheet("><v>4</v>")), "--cost-column", 27), {"A": 1, "B": 2, "C": 4})
        self.refused_book(1, "#DIV/0!", workbook(sheet(' t="e"><f>1/0</f><v>#DIV/0!</v>')), "--cost-column", 27)
        self.assertIn("book: line 70,", self.notes)
        self.refused_book(1, "the formula in cell AA70 has no saved value", workbook(sheet("><f>C70*2</f><v/>")),
                          "--cost-column", 27, "--default-cost", 1)

    def test_prefixes_and_utf_16(self):
        parts = parts_of(PRICES)
        parts[SHEET] = re.sub("<(/?)", r"<\1x:", parts[SHEET]).encode("utf-16")
        self.assertEqual(self.costs(zipped(parts)), {"A": 1, "B": 2, "C": 4})

    def test_broken_sheets(self):
        for sheet, fault in [('<row r="1048577"/>', "row '1048577'"), ('<row r="99999999999999999999999"/>', "row '999"),
                             ('<row r="2"/><row r="1"/>', "row '1' is out of order"),
                             (rows(['<c r="XFE1"/>']), "cell 'XFE1'"), (rows([f'<c r="{"Z" * 40}1"/>']), "cell 'ZZZ"),
                             (rows(['<c r="B1"/>', '<c r="B1"/>']), "cell 'B1'"), (rows(['<c r="A2"/>']), "cell 'A2' of row 1"),
                             (rows(['<c t="s"><v>0</v></c>']), "sheet 'S1': cell A1 points to a shared string"),
                             (rows(['<c t="x"><v>0</v></c>']), "unknown type 'x'"), ("<row>", "is broken at byte")]:
            self.refused_book(1, fault, workbook(sheet))

    def test_broken_archives(self):
        parts = parts_of(PRICES)
        links = "xl/_rels/workbook.xml.rels"
        stored = zipped(parts, zipfile.ZIP_STORED)
        for book, fault in [(stored[:-30], "cut off or corrupt"), (stored.replace(b"<v>4", b"<v>5"), "CRC"),
                            (zipped({name: parts[name] for name in parts if name != SHEET}), "it is missing"),
                            (zipped({**parts, links: parts[links].replace("Id=", 'TargetMode="External" Id=')}), "not within"),
                            (zipped({**parts, "xl/workbook.xml": "<document/>"}), "Office document"),
                            (zipped({"_rels/.rels": parts["_rels/.rels"].replace(".xml", ".bin")}), ".xlsb"),
                            (zipped({"mimetype": "", "content.xml": ""}), ".ods"),
                            (zipped({"costs.csv": "A,1", "more.csv": "B,1"}), "this is a zip file"), (zipped({}), "this is a zip file")]:
            self.refused_book(1, fault, book)

    def test_downloads_from_gbif(self):
        records = "species\tlocality\toccurrenceStatus\nA\tnorth\tPRESENT\nB\tnorth\tABSENT\n"
        tree = self.file("tree.nwk", "(A:1,B:2);")
        for parts in ({"0001.csv": records}, {"meta.xml": "", "verbatim.txt": "", "occurrence.txt": records}):
            self.assertEqual(self.answer("score", tree, "--sites", self.file("download.zip", zipped(parts)))["diversity"], 1)
            self.assertIn(f"using '{list(parts)[-1]}' of the zip file", self.notes)

    def test_entities_are_not_expanded(self):
        parts = parts_of(rows(["A", 1], ["B", 2], ["C", "<c><v>&four;</v></c>"]))
        self.refused_book(1, "'&four;' is not a number", zipped(parts))
        for entity in ['"4"', f'SYSTEM "{self.file("four", "4")}"']:
            self.refused_book(1, "DOCTYPE", zipped({**parts, SHEET: f"<!DOCTYPE w [<!ENTITY four {entity}>]>{parts[SHEET]}"}))

    def test_a_shared_string_in_many_cells(self):
        shared = '<c t="s"><v>0</v></c>'
        self.refused_book(3, "repeated come to more than the limit of 128 MiB",
                          workbook(rows(*[[shared]] * 5000), strings=f"<si><t>{'a' * 32_000}</t></si>"))
        self.assertNotIn("--memory-limit", self.notes)
        blank = workbook(PRICES + rows(*[[shared]] * 100_000), strings=f"<si><t>{' ' * 1_000_000}</t></si>")
        self.assertEqual(self.costs(blank), {"A": 1, "B": 2, "C": 4})

    def test_many_sheets_that_name_one_empty_part(self):
        parts = parts_of("<row/>" * 200_000, PRICES)
        empty = re.search("<sheet [^>]*>", parts["xl/workbook.xml"])[0]
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(empty, empty * 100_000)
        self.assertEqual(self.costs(zipped(parts)), {"A": 1, "B": 2, "C": 4})

    def test_limits(self):
        def claiming(size):
            book = bytearray(workbook(PRICES))
            struct.pack_into("<I", book, book.rindex(b"PK\1\2") + 24, size)
            return bytes(book)

        self.refused_book(3, "unpacks to more than the limit of 1 GiB", claiming(2**30 + 1))
        self.refused_book(1, f"cannot read the zip file's part '{SHEET}'", claiming(10))
        self.refused_book(3, "nested more than 64 deep", workbook("<a>" * 100_000 + "</a>" * 100_000))
        self.refused_book(3, "tags and attributes", workbook("<" * 40_000_001))
        self.refused_book(3, "more than 20000000 cells", workbook(rows(*([f'<c r="XFD{r}"><v>1</v></c>'] for r in range(1, 1300)))))
