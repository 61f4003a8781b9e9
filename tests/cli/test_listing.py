"""The table of every taxon or site, and whether it is chosen."""

from cli.program import SITE_COSTS, SITES, TREE, ProgramTest


class Listing(ProgramTest):
    def setUp(self):
        super().setUp()
        self.sites = ("--sites", self.file("sites.csv", SITES), "--costs", self.file("costs.csv", SITE_COSTS))

    def table(self, command, *args):
        return self.call(command, "-", *args, "--list-all", "--csv", text=TREE).splitlines()

    def test_each_command_with_one_set(self):
        for command, *goal in ("maximize", "--budget", 4), ("curve", "--target", 10), ("curve", "--at", 4):
            self.assertEqual(self.table(command, *self.sites, *goal),
                             ["site,cost,chosen,contribution", "north,2.5,yes,6.0", "south,4.0,no,", "east,1.0,yes,4.0"])
        self.assertEqual(self.table("maximize", "-k", 1), ["taxon,cost,chosen", "A,1,no", "B,1,yes", "C,1,no"])
        self.assertEqual(self.table("maximize", "-k", 0)[1:], ["A,1,no", "B,1,no", "C,1,no"])

    def test_text_and_json(self):
        self.assertIn("\nsouth   4.0  no", self.call("maximize", "-", *self.sites, "--budget", 4, "--list-all", text=TREE))
        self.assertEqual(self.answer("maximize", "-", *self.sites, "--budget", 4, "--list-all", text=TREE)["candidates"][:2],
                         [{"site": "north", "cost": 2.5, "chosen": True, "contribution": 6},
                          {"site": "south", "cost": 4, "chosen": False, "contribution": None}])
        self.assertEqual(self.answer("curve", "-", "--at", 1, "--list-all", text=TREE)["at"]["candidates"][1],
                         {"taxon": "B", "cost": 1, "chosen": True})
        self.assertNotIn("candidates", self.answer("maximize", "-", "-k", 1))

    def test_reasons_keep_the_order_of_the_input(self):
        self.assertEqual(self.table("maximize", "-k", 1, "--explain"),
                         ["taxon,cost,chosen,loss,verdict", "A,1,no,1.0,in no best plan", "B,1,yes,1.0,irreplaceable",
                          "C,1,no,1.0,in no best plan"])

    def test_the_table_is_read_back_as_its_set(self):
        for extra in [], ["--explain"]:
            plan = self.file("plan.csv", "\n".join(self.table("maximize", *self.sites, "--budget", 2.5, *extra)))
            self.assertEqual(self.answer("score", "-", *self.sites[:2], "--chosen-file", plan, text=TREE)["diversity"], 6)
            plan = self.file("plan.csv", "\n".join(self.table("maximize", "-k", 1, *extra)))
            self.assertEqual(self.answer("score", "-", "--taxa-file", plan, text=TREE)["diversity"], 5)

    def test_bad_usage(self):
        self.refused(2, "give --target or --at", "curve", "-", "--list-all")
        self.refused(2, "one network", "maximize", "-", "-k", 1, "--list-all", "--network", "all")

    def test_a_table_that_says_no_to_every_row_is_no_lock(self):
        taxa = self.file("taxa.csv", "taxon,cost,chosen\nA,1,no\nC,1,no\n")
        sites = self.file("plan.csv", "site,chosen\nsouth,no\n")
        for option in "--require-file", "--exclude-file":
            self.refused(1, "says no to every row", "maximize", "-", "-k", 2, option, taxa, text=TREE)
            self.refused(1, "says no to every row", "maximize", "-", *self.sites, "--budget", 4, option, sites, text=TREE)
        self.assertEqual(self.answer("score", "-", "--taxa-file", taxa, text=TREE)["diversity"], 0)

    def test_a_set_from_a_smaller_budget_has_a_note(self):
        self.assertEqual(self.table("curve", "--points", 2, "--at", 2)[1:], ["A,1,no", "B,1,no", "C,1,no"])
        self.assertIn("the set for --at is that of its point at cost 0", self.notes)
        for goal in ("--points", 2, "--at", 0), ("--points", 2, "--at", 9), (*self.sites, "--at", 3):
            self.table("curve", *goal)
            self.assertNotIn("--at", self.notes)
