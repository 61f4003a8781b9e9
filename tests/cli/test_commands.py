"""What each command answers."""

import csv
import io
import json
import re
import shutil
import unittest
from xml.etree import ElementTree

from cli.program import MEADOW, MEADOW_COSTS, N, ProgramTest
from cli.test_samples import Samples  # Imported so that it runs with this module.
from support.project import run


class Commands(ProgramTest):
    def test_maximize(self):
        costs = self.file("costs.csv", "taxon;cost\nA;0,30\nB;0,10\nC;0,20\n")
        found = self.answer("maximize", "-", "--costs", costs, "--budget", "0.3")
        self.assertHolds(found, taxa=["B", "C"], costs=[0.1, 0.2], cost=0.3, budget=0.3, diversity=6.5, upper_bound=6.5,
                         optimal=True, reason=None, total_diversity=8.5, share=6.5 / 8.5, measure="all-paths", method="tables")
        self.assertEqual(set(found["seconds"]), {"read", "solve"})
        self.assertHolds(self.answer("maximize", "-", "--costs", costs, "--budget", "49.9%"), taxa=["B"])
        self.assertHolds(self.answer("maximize", "-", "-k", 2, "--require", "A"), taxa=["A", "B"])
        self.assertHolds(self.answer("maximize", "-", "-k", 9, "--exclude-file", self.file("x", "b\n")), taxa=["A", "C"])
        self.assertHolds(self.answer("maximize", "-", "--costs", self.file("pda", "3\nA 3\nB 4\nC 9")), taxa=["A"], budget=3)

    def test_an_unproved_answer_says_so(self):
        found = self.answer("maximize", MEADOW, "--costs", MEADOW_COSTS, "--budget", "25%", "--method", "greedy")
        self.assertHolds(found, optimal=False, reason="heuristic")
        self.assertGreater(found["upper_bound"], found["diversity"])
        self.assertIn("not proved optimal: the set is a greedy one", self.notes)

    def test_score_and_marginal(self):
        for measure, value in [("all-paths", 4.5), ("max-tree", 3), ("min-tree", 2.5)]:
            self.assertHolds(self.answer("score", "-", "--taxa", "B", "--measure", measure), diversity=value)
        edges = self.answer("score", "-", "--taxa", "B", "--measure", "min-tree", "--edges")["edges"]
        self.assertEqual(sorted(edge["length"] for edge in edges), [0.5, 1, 1])
        self.assertEqual(self.call("marginal", "-", "--taxa", "A", "--csv"),
                         "taxon,change,diversity\nA,lost if dropped,3.0\nB,gained if added,3.5\nC,gained if added,3.0\n")

    def test_curve(self):
        found = self.answer("curve", "-", "--at", 1)
        self.assertEqual([(p["cost"], p["diversity"]) for p in found["points"]], [(0, 0), (1, 4.5), (2, 6.5), (3, 8.5)])
        self.assertHolds(found["at"], taxa=["B"])
        self.assertEqual(self.call("curve", "-", "--exclude", "A,C").split()[-1], "52.9%")
        self.assertHolds(self.answer("curve", "-", "--target", "60%"), cost=2, optimal=True)
        self.assertHolds(self.answer("curve", "-", "--target", "4.5"), taxa=["B"])
        self.assertHolds(self.answer("curve", "-", "--points", 2), complete=False, optimal=True, reason=None)
        self.assertEqual(self.call("curve", "-", "--csv", "--require", "A,C").splitlines()[1:], ["2,6.0,0.7058823529411765", "3,8.5,1.0"])

    def test_width_info_and_newick(self):
        edges = "r a\nr b\na b\nb X"
        self.assertHolds(self.answer("width", "-", text=edges), width=2, lower_bound=2, optimal=True,
                         parent={"a": "r", "b": "a", "X": "b"})
        self.assertHolds(self.answer("width", "-", "--kind", "edge", "--method", "heuristic", text="r X\nr X\nr X"), width=3)
        self.assertEqual(len(self.answer("width", "-", text="((A,B:-1)9,(C,D)9);")["parent"]), 6)
        self.assertHolds(self.answer("info", "-"), taxa=3, vertices=7, edges=7, reticulations=1, level=1)
        self.assertEqual(self.call("newick", "-"), N + "\n")

    def test_the_plot_and_the_tree_are_written(self):
        self.call("curve", "-", "--svg", "curve.svg")
        plot = ElementTree.parse(self.scratch / "curve.svg")
        self.assertEqual(sum(node.tag.endswith("circle") for node in plot.iter()), 4)
        self.call("width", "-", "--dot", "tree.dot")
        self.assertEqual((self.scratch / "tree.dot").read_text().count("[penwidth=2]"), 6)

    def test_several_networks(self):
        sample = f"first = (A:9,B:1,C:1);\nsecond = {N}\nthird = (A:1,B:9,C:1);\n"
        self.assertHolds(self.answer("score", "-", text=sample), diversity=8.5)
        self.assertIn("network 2 of 3", self.notes)
        self.assertHolds(self.answer("maximize", "-", "-k", 1, "--network", 1, text=sample), taxa=["A"])
        self.assertHolds(self.answer("maximize", "-", "-k", 1, "--network", "third", text=sample), taxa=["B"])
        found = self.answer("maximize", "-", "-k", 1, "--network", "all", text=sample)
        self.assertEqual([(f["taxon"], f["chosen"]) for f in found["frequencies"]], [("B", 2), ("A", 1), ("C", 0)])
        self.assertEqual([one["diversity"] for one in found["networks"]], [9, 4.5, 9])
        self.answer("maximize", "-", "-k", 1, "--network", "all", text="(A,B,C);(A,B,D);")
        self.assertIn("not all have the same taxa", self.notes)

    def test_a_sample_in_every_form(self):
        def printed(*args):
            return self.call(*args, "-", "--network", "all", text="one = (A:1,B:2);\n(A:3,B:0.5);")

        self.assertEqual(printed("score"), "Network      1, one\n  Measure    all-paths\n  Taxa       2 of 2\n  Diversity  3\n"
                                           "Network      2\n  Measure    all-paths\n  Taxa       2 of 2\n  Diversity  3.5\n")
        self.assertEqual(printed("score", "--csv"), "network,measure,taxa,diversity\n1,all-paths,2,3.0\n2,all-paths,2,3.5\n")
        self.assertEqual(printed("maximize", "-k", 1), "Networks  2 of 2\nOptimal   yes, in each\n\n"
                                                       "taxon  chosen  share\nA           1  50.0%\nB           1  50.0%\n")
        self.assertEqual(printed("newick"), "(A:1,B:2);\n(A:3,B:0.5);\n")
        self.assertHolds(json.loads(printed("curve", "--json")), complete=True, optimal=True, reason=None)

    def test_a_sample_names_the_first_obstacle(self):
        sample = self.file("sample", MEADOW.read_text() * 2)
        found = self.answer("maximize", sample, "--network", "all", "--costs", MEADOW_COSTS, "--budget", "25%", "--method", "greedy")
        self.assertHolds(found, complete=True, optimal=False, reason="heuristic")

    def test_names_stay_text_in_every_output(self):
        names = ["=cmd()", 'a,"b"', "</text><x>&", "back\\slash", "Œ\x1b[2J"]
        text = "(" + ",".join(f"'{name}':1" for name in names) + ");"
        self.assertEqual(self.answer("maximize", "-", "-k", 9, "--svg", "a.svg", text=text)["taxa"], names)
        drawn = [node.text for node in ElementTree.parse(self.scratch / "a.svg").iter()]
        self.assertLessEqual(set(names[:4]), set(drawn))
        rows = list(csv.reader(io.StringIO(self.call("maximize", "-", "-k", 9, "--csv", text=text))))
        self.assertEqual([row[0] for row in rows[1:]], ["'=cmd()", *names[1:]])
        self.assertNotIn("\x1b", self.call("maximize", "-", "-k", 9, text=text))

    def test_no_way_of_saving_the_demo_changes_the_result(self):
        network, table = MEADOW.read_text(), MEADOW_COSTS.read_text()
        wanted = self.answer("maximize", MEADOW, "--costs", MEADOW_COSTS, "--budget", "25%")
        tables = [table, table.replace(",", ";").replace(".", ","), table.replace(",", "\t"), table.replace(",", "  "),
                  table.upper().replace("_", " "), re.sub(r"(?m)^(.*),(.*)$", r'"\2","\1",', table)]
        for number, text in enumerate(tables):
            for encoding in ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"]:
                def saved(name, contents):
                    return self.file(name, contents.replace("\n", ["\r\n", "\r", "\n\n"][number % 3]).encode(encoding))
                found = self.answer("maximize", saved("net", network), "--costs", saved("costs", text), "--budget", "25%")
                self.assertHolds(found, taxa=wanted["taxa"], cost=wanted["cost"], diversity=wanted["diversity"])

    @unittest.skipUnless(shutil.which("glpsol"), "glpsol is not installed")
    def test_glpsol_finds_the_same_optima_in_the_lp_files(self):
        plan = ["maximize", MEADOW, "--costs", MEADOW_COSTS, "--budget", "25%"]
        for args, key in [(plan, "diversity"), ([*plan, "--measure", "max-tree"], "diversity"),
                          (["score", MEADOW, "--measure", "min-tree"], "diversity"), (["width", "-"], "width")]:
            wanted = self.answer(*args, "--lp", "model.lp", text="r a\nr b\na b\nb X")[key]
            run("glpsol", "--lp", "model.lp", "--output", "solution", cwd=self.scratch)
            self.assertEqual(float(re.search(r"objective = (\S+)", (self.scratch / "solution").read_text())[1]), wanted)

    def test_width_by_integer_program(self):
        if not self.has_cbc():
            self.skipTest("built without Cbc")
        self.assertHolds(self.answer("width", MEADOW, "--method", "ilp"), width=self.answer("width", MEADOW)["width"], optimal=True)
