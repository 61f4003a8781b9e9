"""Sites in each command."""

import gzip

from cli.program import RISKS, SITE_COSTS, SITES, TREE, ProgramTest
from cli.test_unpacking import Unpacking
from cli.workbooks import rows, workbook


class Sites(ProgramTest):
    def setUp(self):
        super().setUp()
        self.sites = ("--sites", self.file("sites.csv", SITES))
        self.costs = ("--costs", self.file("costs.csv", SITE_COSTS))

    def plan(self, command, *args, text=TREE):
        return self.answer(command, "-", *self.sites, *args, text=text)

    def test_maximize(self):
        best = self.plan("maximize", *self.costs, "--budget", 4)
        self.assertEqual([best[key] for key in ("sites", "costs", "contributions", "taxa", "cost", "diversity", "optimal")],
                         [["north", "east"], [2.5, 1], [6, 4], ["A", "B", "C"], 3.5, 10, True])
        self.assertEqual(self.call("maximize", "-", *self.sites, *self.costs, "--budget", 4, "--csv", text=TREE),
                         "site,cost,taxa,contribution\nnorth,2.5,2,6.0\neast,1.0,1,4.0\n")
        self.assertIn("Sites      1 of 3\nTaxa       2 of 3\n", self.call("maximize", "-", *self.sites, "-k", 1, text=TREE))
        self.assertEqual(self.plan("maximize", *self.costs, "--budget", "40%")["sites"], ["north"])
        self.assertEqual(self.plan("maximize", "--budget", 1)["sites"], ["south"])
        self.assertIn("every site costs 1", self.notes)
        greedy = self.plan("maximize", "-k", 1, "--method", "greedy")
        self.assertEqual((greedy["sites"], greedy["diversity"], greedy["method"]), (["south"], 9, "greedy"))

    def test_every_measure(self):
        network = "((A:2,(B:1)#H1:1::0.75):1,(#H1:0.5,C:3):1);"
        for measure, wanted in [("all-paths", 7.5), ("max-tree", 7), ("min-tree", 5.5), ("average-tree", 6.625)]:
            best = self.plan("maximize", "-k", 1, "--measure", measure, text=network)
            self.assertEqual((best["sites"], best["diversity"], best["contributions"]), (["south"], wanted, [wanted]))

    def test_by_cbc(self):
        if not self.has_cbc():
            self.skipTest("built without Cbc")
        costs = ("--costs", self.file("costs.csv", "north,3\nsouth,4\neast,2\n"))
        best = self.plan("maximize", *costs, "--budget", 5, "--solver", "cbc")
        self.assertEqual([best[key] for key in ("sites", "diversity", "optimal", "method")],
                         [["north", "east"], 10, True, "integer-program"])
        self.assertNotIn("memory", self.notes)
        best = self.plan("maximize", *costs, "--budget", 5, "--solver", "cbc", "--measure", "min-tree")
        self.assertEqual((best["sites"], best["optimal"]), (["north", "east"], True))
        self.assertIn("Cbc does not choose", self.notes)

    def test_required_and_excluded_sites(self):
        self.assertEqual(self.plan("maximize", "-k", 1, "--exclude", "south")["sites"], ["north"])
        listed = self.file("list.txt", "south\nnorth\n")
        self.assertEqual(self.plan("maximize", "-k", 1, "--exclude-file", listed)["sites"], ["east"])
        self.assertEqual(self.plan("maximize", "-k", 2, "--require-file", listed)["contributions"], [1, 4])
        maximize = ("maximize", "-", *self.sites)
        self.refused(1, "site 'east' is both", *maximize, "-k", 1, "--require", "east", "--exclude", "east")
        self.refused(1, "required sites exceed the budget: they cost 4.0", *maximize, *self.costs, "--budget", 3, "--require", "south")
        self.refused(1, "--require: ", *maximize, "-k", 1, "--require", "A")

    def test_curve(self):
        curve = self.plan("curve", *self.costs, "--at", 3)
        self.assertEqual([(point["cost"], point["diversity"]) for point in curve["points"]], [(0, 0), (1, 4), (2.5, 6), (3.5, 10)])
        self.assertEqual((curve["at"]["sites"], curve["at"]["taxa"]), (["north"], ["A", "B"]))
        self.assertEqual([point["diversity"] for point in self.plan("curve", *self.costs, "--points", 2)["points"]], [0, 10])
        self.assertEqual(self.plan("curve", *self.costs, "--target", "90%")["sites"], ["north", "east"])

    def test_a_target_says_when_only_its_cost_is_proved(self):
        sites = self.file("pairs.csv", "site,taxon\ns0,A\ns0,D\ns1,D\ns1,B\ns2,C\ns2,A\n")
        command = ("curve", "-", "--sites", sites, "--target", 18, "--solver", "none")
        keys = ("cost", "diversity", "upper_bound", "optimal")
        best = self.answer(*command, text="(A:9,B:1,C:6,D:8);")
        self.assertEqual([best[key] for key in keys], [2, 24, 24, True])
        self.assertNotIn("may be more diverse", self.notes)
        limited = self.answer(*command, "--memory-limit", 0, text="(A:9,B:1,C:6,D:8);")
        self.assertEqual([limited[key] for key in keys], [2, 23, 24, True])
        self.assertIn("may be more diverse", self.notes)

    def test_shares_are_of_all_taxa(self):
        tree = TREE.replace("C:4", "C:4,D:10")
        self.assertTrue(self.call("curve", "-", *self.sites, "--csv", text=tree).endswith("2,10.0,0.5\n"))
        self.assertIn("sites.csv: 1 taxon", self.notes)
        self.refused(1, "target", "curve", "-", *self.sites, "--target", "60%", text=tree)

    def test_score_and_marginal(self):
        self.assertEqual(self.plan("score")["diversity"], 10)
        self.assertEqual(self.call("score", "-", *self.sites, "--chosen", "south", "--csv", text=TREE),
                         "measure,taxa,diversity,sites\nall-paths,2,9.0,1\n")
        plan = self.file("plan.csv", self.call("maximize", "-", *self.sites, "-k", 1, "--csv", text=TREE))
        self.assertEqual([(row["site"], row["in_set"], row["diversity"]) for row in self.plan("marginal", "--chosen-file", plan)["marginals"]],
                         [("south", True, 9), ("north", False, 1), ("east", False, 0)])

    def test_with_risks(self):
        risk = ("--risk", self.file("risks.csv", RISKS))
        best = self.plan("maximize", *risk, *self.costs, "--budget", 3)
        self.assertEqual([best[key] for key in ("sites", "baseline", "gain", "contributions")], [["north"], 8.125, 1.375, [1.375]])
        self.assertEqual(self.plan("score", *risk, "--chosen", "east")["gain"], 0.5)

    def test_a_sample(self):
        sample = "\n".join([TREE, TREE, "((A:9,B:2):3,C:4);"])
        self.assertEqual([(row["site"], row["chosen"]) for row in self.plan("maximize", "-k", 1, "--network", "all", text=sample)["frequencies"]],
                         [("south", 2), ("north", 1), ("east", 0)])
        self.assertIn("site,chosen,share\nsouth,2,", self.call("maximize", "-", *self.sites, "-k", 1, "--network", "all", "--csv", text=sample))

    def test_files_and_names_that_stay_text(self):
        self.file("sites.csv", SITES.replace("south", "=<b>&"))
        printed = self.call("maximize", "-", *self.sites, "-k", 1, "--csv", "--svg", "plan.svg", "--lp", "plan.lp", text=TREE)
        self.assertIn("'=<b>&", printed)
        self.assertIn("1 of 3 sites with 2 of 3 taxa for 1 keep 90.0% of the all-paths diversity", self.texts_of("plan.svg"))
        program = (self.scratch / "plan.lp").read_text()
        self.assertIn("Maximize", program)
        self.assertNotIn("<b>", program)
        self.assertEqual(self.plan("maximize", "-k", 1)["sites"], ["=<b>&"])

    def test_bad_tables(self):
        self.file("costs.csv", "site,cost\nnorth,1\nsouth,1\n")
        self.refused(1, "--default-cost", "curve", "-", *self.sites, *self.costs)
        self.assertIn("'east'", self.notes)
        self.assertEqual(self.plan("maximize", *self.costs, "--default-cost", 0, "--budget", 0)["sites"], ["east"])
        self.file("sites.csv", "site,taxon,count\nnorth,A,1\nnorth,B,-1\n")
        self.refused(1, "sites.csv: line 3", "score", "-", *self.sites)

    def test_bad_usage(self):
        self.refused(2, "give --chosen", "score", "-", *self.sites, "--taxa", "A")
        self.refused(2, "requires --sites", "marginal", "-", "--chosen", "north")
        self.refused(2, "standard input", "score", "-", "--sites", "-")
        self.refused(2, "standard input", "score", "-", *self.sites, "--chosen-file", "-")
        self.refused(2, "already an input", "score", "-", *self.sites, "--lp", "sites.csv")


class PackedTables(Unpacking):
    def test_sites_and_risks(self):
        def book(table):
            return workbook(rows(*(line.split(",") for line in table.splitlines())))

        for pack in (str.encode, lambda table: gzip.compress(table.encode()), book):
            self.needs(pack(SITES))
            tree, sites = self.file("tree.nwk", TREE), self.file("sites", pack(SITES))
            done = self.piped(pack(RISKS), "score", tree, "--sites", sites, "--chosen", "east", "--risk", "-")
            self.assertIn(b'"diversity":8.625', done.stdout, done.stderr)
