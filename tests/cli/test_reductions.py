"""--mean, --unrooted, --range-target, and the ranks of sites."""

import re
import shutil
import unittest

from cli.program import N, RISKS, SITE_COSTS, SITES, TREE, ProgramTest
from support.project import run

TREES = TREE + "((A:1,C:2):1,B:10);"
NETWORKS = N + "((A:4,(C:2)#H1:1::0.5):1,(#H1:3::0.5,B:1):2);"
COUNTS = "site,taxon,count\nnorth,A,3\nnorth,B,1\nsouth,B,6\nsouth,C,1\neast,C,2\neast,C,1\nsouth,A,1\n"
MEASURES = ["all-paths", "max-tree", "min-tree", "average-tree"]


class Mean(ProgramTest):
    def test_one_plan_with_its_lowest_and_highest_diversity(self):
        self.assertHolds(self.answer("maximize", "-", "-k", 1, "--mean", text=TREES), taxa=["B"], diversity=7.5,
                         optimal=True, sample_size=2, lowest_diversity=5, highest_diversity=10, total_diversity=12)
        self.assertIn("Mean of    2 networks, where the set keeps 5 to 10\n",
                      self.call("maximize", "-", "-k", 1, "--mean", text=TREES))
        self.assertEqual(self.call("score", "-", "--taxa", "B", "--mean", "--csv", text=TREES),
                         "measure,taxa,diversity,lowest_diversity,highest_diversity\nall-paths,1,7.5,5.0,10.0\n")
        self.assertHolds(self.answer("score", "-", "--mean", "--burn-in", 1, text=TREES), diversity=14, sample_size=1)

    def test_every_command_under_every_measure(self):
        risks = ["--risk", self.file("risks", RISKS)]
        for options in [*(["--measure", one] for one in MEASURES), risks, [*risks, "--measure", "average-tree"]]:
            with self.subTest(options):
                def scores(taxa):
                    found = self.answer("score", "-", "--network", "all", "--taxa", taxa, *options, text=NETWORKS)
                    return [one["diversity"] for one in found["networks"]]

                def mean(command, *more):
                    return self.answer(command, "-", "--mean", *options, *more, text=NETWORKS)

                pairs = {taxa: sum(scores(taxa)) / 2 for taxa in ("A,B", "A,C", "B,C")}
                plan = mean("maximize", "-k", 2, "--explain")
                self.assertAlmostEqual(plan["diversity"], max(pairs.values()))
                self.assertAlmostEqual(plan["diversity"], pairs[",".join(plan["taxa"])])
                self.assertAlmostEqual(plan["lowest_diversity"], min(scores(",".join(plan["taxa"]))))
                self.assertAlmostEqual(plan["highest_diversity"], max(scores(",".join(plan["taxa"]))))
                self.assertAlmostEqual(plan["diversity"] - plan["explanations"][-1]["loss"], sorted(pairs.values())[1])
                self.assertAlmostEqual(mean("curve")["points"][2]["diversity"], plan["diversity"])
                self.assertEqual(mean("curve", "--target", plan["diversity"] - 1e-9)["cost"], 2)
                self.assertEqual(mean("maximize", "-k", 2, "--require", "B", "--exclude", "C")["taxa"], ["A", "B"])
                gains = {row["taxon"]: row["diversity"] for row in mean("marginal", "--taxa", "A")["marginals"]}
                self.assertAlmostEqual(gains["C"], pairs["A,C"] - sum(scores("A")) / 2)
                sites = mean("maximize", "-k", 1, "--sites", self.file("sites", SITES), "--exclude", "north")
                self.assertHolds(sites, sites=["south"], taxa=["B", "C"])
                self.assertAlmostEqual(sites["diversity"], pairs["B,C"])

    def test_networks_may_differ_in_their_taxa(self):
        sample = "(A:1,B:2);(A:3,Z:9);"
        self.assertHolds(self.answer("maximize", "-", "-k", 1, "--mean", text=sample), taxa=["Z"], diversity=4.5,
                         lowest_diversity=0)
        self.assertIn("do not all have the same taxa: 'B' is in network 1, but not in network 2", self.notes)
        self.assertHolds(self.answer("score", "-", "--mean", text="(A:1,B:1);\n(A:4);\n"), diversity=3, sample_size=2)
        self.assertHolds(self.answer("maximize", "-", "-k", 2, "--mean", "--unrooted", text="(A:1,B:2);(Y:3,Z:9);"),
                         taxa=["Y", "Z"], diversity=6, optimal=True)

    def test_what_needs_one_network_is_refused(self):
        for options in (["--svg", "a.svg"], ["--prune", "a.nwk"], ["--edges"], ["--network", "all"], ["--network", 1],
                        ["--method", "dp"]):
            self.refused(2, "--mean", "score", "-", "--mean", *options, text=TREES)
        self.refused(1, "'A' is both required and excluded", "maximize", "-", "-k", 1, "--mean", "--measure", "max-tree",
                     "--require", "A", "--exclude", "A", text=NETWORKS)


class Unrooted(ProgramTest):
    def test_an_edge_needs_a_taxon_on_each_side(self):
        self.assertHolds(self.answer("maximize", "-", "-k", 1, "--unrooted", text=TREE), taxa=[], diversity=0, optimal=True)
        self.assertIn("one taxon alone is worth nothing", self.notes)
        self.assertHolds(self.answer("maximize", "-", "-k", 2, "--unrooted", "--svg", "a.svg", text=TREE),
                         taxa=["B", "C"], diversity=9, unrooted=True)
        self.assertIn("2 of 3 taxa for 2 keep 90.0% of the unrooted diversity", self.texts_of("a.svg"))
        self.assertEqual(self.call("score", "-", "--unrooted", "--taxa", "A,B", "--edges", "--csv", text=TREE),
                         "parent,child,length\nx,A,1.0\nx,B,2.0\n")

    def test_the_note_on_a_marked_tree_names_the_option(self):
        self.call("score", "-", text="[&U] " + TREE)
        self.assertIn("unless --unrooted is given", self.notes)
        self.call("score", "-", "--unrooted", text="[&U] " + TREE)
        self.assertEqual(self.notes, "")

    def test_refusals_say_why(self):
        self.refused(1, "does not split the taxa into two sides", "score", "-", "--unrooted")
        self.refused(1, "in network 2 of 2:", "score", "-", "--unrooted", "--mean", text=TREE + N)
        self.assertIn("just above taxon 'B' is a reticulation", self.notes)
        self.refused(2, "up to the root", "rank", "-", "--unrooted", text=TREE)


class Ranges(ProgramTest):
    def sites(self, share="50%"):
        return ["--sites", self.file("counts", COUNTS), "--range-target", share]

    def test_a_plan_tells_each_taxons_share(self):
        plan = self.answer("maximize", "-", "-k", 1, *self.sites(), "--gap", 0, text=TREE)
        self.assertHolds(plan, sites=["south"], diversity=7.5, contributions=[7.5], optimal=True, range_target=0.5,
                         taxa_at_target=1)
        self.assertEqual([(row["taxon"], row["share"], row["meets_target"]) for row in plan["ranges"]],
                         [("A", 0.25, False), ("B", 6 / 7, True), ("C", 0.25, False)])
        text = self.call("maximize", "-", "-k", 1, *self.sites(), text=TREE)
        self.assertIn("Target     50% of each range, met for 1 of 3 taxa\n", text)
        self.assertRegex(text, r"\nB +85.7%  yes\n")

    def test_a_share_is_not_rounded_up_to_a_target_that_it_misses(self):
        counts = self.file("counts", "site,taxon,count\nn,A,2999\ns,A,7001\nn,B,3\ns,B,7\nn,C,2926\ns,C,7074\n")
        text = self.call("score", "-", "--sites", counts, "--range-target", "30%", "--chosen", "n", text=TREE)
        self.assertRegex(text, r"\nA +29.9%  no\nB +30.0%  yes\nC +29.3%  no\n")

    def test_doubtful_amounts_get_a_note(self):
        self.call("score", "-", *self.sites())
        self.assertIn("added 1 repeat of a taxon in one site", self.notes)
        self.call("score", "-", "--sites", self.file("cover", "site,taxon,cover\nn,A,+\ns,A,5%\n"), "--range-target", "9%")
        self.assertIn("warning: beside numbers", self.notes)

    def test_the_other_commands(self):
        south = [*self.sites(), "--chosen", "south"]
        self.assertEqual(self.call("score", "-", *south, "--csv", text=TREE).splitlines()[:2],
                         ["taxon,share,meets_target", "A,0.25,no"])
        edges = self.answer("score", "-", *south, "--edges", text=TREE)["edges"]
        self.assertEqual(sum(edge["length"] * edge["chance"] for edge in edges), 7.5)
        changes = self.answer("marginal", "-", *south, text=TREE)["marginals"]
        self.assertEqual([(row["site"], row["diversity"]) for row in changes], [("south", 7.5), ("east", 2), ("north", 0.5)])
        points = self.answer("curve", "-", *self.sites(), "--gap", 0, text=TREE)["points"]
        self.assertEqual([point["diversity"] for point in points], [0, 7.5, 9.5, 10])
        each = [one["diversity"] for one in self.answer("score", "-", *south, "--network", "all", text=TREES)["networks"]]
        mean = self.answer("score", "-", *south, "--mean", text=TREES)
        self.assertHolds(mean, lowest_diversity=min(each), highest_diversity=max(each))
        self.assertAlmostEqual(mean["diversity"], sum(each) / 2)

    def test_refusals_say_why(self):
        for share in ("0%", "100.1%", "-5%", "0.3", "nan%"):
            self.refused(2, "--range-target", "score", "-", *self.sites(share))
        self.refused(2, "needs --sites", "score", "-", "--range-target", "30%")
        self.refused(2, "a part of its range", "score", "-", *self.sites(), "--risk", self.file("risks", RISKS))
        for options in (["--measure", "max-tree"], ["--unrooted"]):
            self.refused(2, "needs a root and all paths", "score", "-", *self.sites(), *options)

    @unittest.skipUnless(shutil.which("glpsol"), "glpsol is not installed")
    def test_glpsol_finds_the_same_optima_in_the_lp_files(self):
        risks = ["--risk", self.file("risks", RISKS)]
        for text, args in [(N, ["maximize", "-k", 2, *self.sites(), "--gap", 0]),
                           (TREES, ["score", *self.sites("80%"), "--chosen", "north", "--mean"]),
                           (TREE, ["maximize", "-k", 2, "--unrooted"]), (TREE, ["score", "--taxa", "", "--unrooted"]),
                           (TREE, ["maximize", "-k", 1, "--unrooted", *risks]),
                           (TREES + "(Y:3,Z:40);", ["maximize", "-k", 2, "--unrooted", "--mean"]),
                           (TREES, ["maximize", "-k", 1, "--unrooted", "--mean", "--sites", self.file("sites", SITES)]),
                           (NETWORKS, ["maximize", "-k", 2, "--mean", "--measure", "max-tree"]),
                           (NETWORKS, ["score", "--taxa", "B,C", "--mean", "--measure", "min-tree"])]:
            with self.subTest(args):
                found = self.answer(args[0], "-", *args[1:], "--lp", "model.lp", text=text)
                run("glpsol", "--lp", "model.lp", "--output", "solution", cwd=self.scratch)
                objective = float(re.search(r"objective = (\S+)", (self.scratch / "solution").read_text())[1])
                self.assertAlmostEqual(objective, found.get("gain", found["diversity"]), places=6)


class RanksOfSites(ProgramTest):
    def order(self, *options):
        found = self.answer("rank", "-", "--sites", self.file("sites", SITES), "--costs", self.file("costs", SITE_COSTS),
                            *options, text=TREE)
        return [(row["site"], row["cost"], row["diversity"]) for row in found["ranks"]]

    def test_each_next_site_gains_the_most_for_its_cost(self):
        self.assertEqual(self.order("--svg", "order.svg"), [("east", 1, 4), ("north", 3.5, 10), ("south", 7.5, 10)])
        self.assertIn("The all-paths diversity as sites are added by rank", self.texts_of("order.svg"))
        self.assertEqual(self.order("--top", 1), [("east", 1, 4)])
        self.assertEqual(self.order("--require", "south", "--exclude", "north"),
                         [("south", 4, 9), ("east", 5, 9), ("north", 7.5, 10)])
        self.assertEqual(self.order("--unrooted")[0], ("south", 4, 9))
        self.assertEqual(self.order("--range-target", "100%"), [("east", 1, 2), ("north", 3.5, 5.5), ("south", 7.5, 10)])

    def test_costs_are_for_sites_only(self):
        self.refused(2, "only with --sites", "rank", "-", "--costs", self.file("costs", SITE_COSTS))
