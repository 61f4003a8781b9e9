"""The options that give the columns of a table their roles, and the messages that name them."""

from cli.program import TREE, ProgramTest

COMMANDS = [("maximize", "-k", 9), ("curve", "--target", 0), ("score",), ("marginal",)]


class Columns(ProgramTest):
    def setUp(self):
        super().setUp()
        self.sites = ("--sites", self.file("sites.csv", "u,v,w,p,q\nn,x,A,1,5\nn,y,B,4,0\ns,y,C,2,0\n"))

    def best(self, *options):
        plan = self.answer("maximize", "-", *self.sites, "-k", 1, *options, text=TREE)
        return plan["sites"], plan["taxa"]

    def test_each_option_has_its_effect(self):
        self.assertEqual(self.best("--site-column", "u", "--count-column", "p"), (["n"], ["A", "B"]))
        self.assertEqual(self.best("--site-column", 2, "--taxon-column", "w", "--count-column", "none"), (["y"], ["B", "C"]))
        self.assertEqual(self.best("--site-column", "v", "--count-column", 5), (["x"], ["A"]))
        self.assertEqual(self.best("--site-column", "v", "--count-column", "p", "--min-count", 2.5), (["y"], ["B"]))

    def test_every_command_with_sites_takes_them(self):
        for command, *goal in COMMANDS:
            self.call(command, "-", *goal, *self.sites, "--site-column", 1, "--taxon-column", 3, "--count-column", 4,
                      "--min-count", 0, text=TREE)
            for option in "--site-column", "--taxon-column", "--count-column", "--min-count":
                self.refused(2, "requires --sites", command, "-", *goal, option, 1)

    def test_bad_values(self):
        for count in "-1", "inf", "nan":
            self.refused(2, "--min-count", "score", "-", *self.sites, f"--min-count={count}")
        for option in "--site-column", "--taxon-column", "--count-column":
            self.refused(1, option, "score", "-", *self.sites, option, "absent", text=TREE)

    def test_notes_name_options_as_the_command_line_spells_them(self):
        self.call("score", "-", "--sites", self.file("chances.csv", "site,taxon,count\nn,A,0.2\nn,B,0.01\n"), text=TREE)
        self.assertIn("--min-count", self.notes)
        table = self.file("table.csv", "taxon,cost,risk,`column`\nA,1,0.5,1\nB,1,0.5,1\nC,1,0.5,1\n")
        self.call("maximize", "-", "--budget", 1, "--costs", table, "--risk", table, text=TREE)
        self.assertIn("--cost-column", self.notes)
        self.assertIn("--risk-column", self.notes)

    def test_a_name_is_never_respelt(self):
        costs = self.file("costs.csv", "A,1\n")
        for name in "`column`", "Jones'' `min_count` x", "a `column`''s":
            self.refused(1, name.replace("''", "'"), "maximize", "-", "--budget", 1, "--costs", costs, text=f"(A:1,'{name}':1);")
