"""--method dp: the paper's programs by themselves."""

from cli.program import MEADOW, MEADOW_COSTS, RISKS, SITES, ProgramTest

DP = ("--method", "dp")
DENSE = "".join(f"r p{p} 1\n" + "".join(f"p{p} t{t} 1\n" for t in range(40)) for p in range(40))


class PaperPrograms(ProgramTest):
    def test_they_choose_as_the_engine_does(self):
        keys = ("cost", "diversity", "upper_bound", "total_diversity", "optimal", "reason")
        for measure in ("all-paths", "max-tree"):
            for goal in (["0"], ["25%"], ["90%"], ["100%"], ["70", "--require", "Relict_arum", "--exclude", "River_rush"]):
                command = ("maximize", MEADOW, "--costs", MEADOW_COSTS, "--measure", measure, "--budget", *goal)
                wanted, found = self.answer(*command), self.answer(*command, *DP)
                self.assertEqual([found[key] for key in keys], [wanted[key] for key in keys])
                self.assertEqual((found["method"], sum(found["costs"])), ("tables", found["cost"]))

    def test_they_score_under_three_measures(self):
        for measure, of_b, of_all in [("all-paths", 4.5, 8.5), ("max-tree", 3, 8), ("min-tree", 2.5, 7.5)]:
            command = ("score", "-", "--measure", measure, *DP)
            self.assertEqual(self.answer(*command, "--taxa", "B")["diversity"], of_b)
            self.assertEqual(self.answer(*command)["diversity"], of_all)

    def test_they_solve_each_network_of_a_sample(self):
        found = self.answer("maximize", "-", "-k", 1, "--network", "all", *DP, text="(A:1,B:2);\n(A:3,B:1);")
        self.assertEqual([plan["taxa"] for plan in found["networks"]], [["B"], ["A"]])

    def test_what_they_cannot_do_is_bad_usage(self):
        both = [("--risk", self.file("risks.csv", RISKS)), ("--sites", self.file("sites.csv", SITES)),
                ("--measure", "average-tree"), ("--solver", "cbc")]
        for options in [*both, ("--measure", "min-tree"), ("--explain",), ("--convolution", "transform")]:
            self.refused(2, "drop --method dp", "maximize", "-", "-k", 1, *DP, *options)
        for options in [*both, ("--edges",)]:
            self.refused(2, "drop --method dp", "score", "-", *DP, *options)

    def test_a_limit_leaves_no_answer_and_names_its_cause(self):
        self.refused(3, "too wide", "maximize", "-", "-k", 3, *DP, text=DENSE)
        self.assertIn("drop --method dp", self.notes)
        self.refused(3, "too wide", "score", "-", "--measure", "min-tree", *DP, text=DENSE)
        costs = self.file("costs.csv", "A,1000000000001\nB,2000000000003\nC,1500000000000\n")
        self.refused(3, "budget axis", "maximize", "-", "--costs", costs, "--budget", "50%", *DP)
        self.refused(3, "Raise --time-limit", "maximize", "-", "-k", 1, "--time-limit", 0, *DP)
