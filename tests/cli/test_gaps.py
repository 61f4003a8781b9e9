"""The option --gap, and how an unproved answer shows its gap."""

import random

from cli.program import TREE, ProgramTest

STAR = "".join(f"r t{t} {t % 97 + 1}\n" for t in range(600))


class Gaps(ProgramTest):
    def hard(self):
        """Random sites, the best of which no search proves in a long while."""
        draw = random.Random(1)
        rows = "".join(f"s{s},t{t}\n" for s in range(400) for t in sorted({s, s + 200, *draw.sample(range(600), 12)}))
        costs = "".join(f"s{s},{draw.randint(50, 100)}.5\n" for s in range(400))
        return "-", "--sites", self.file("sites.csv", "site,taxon\n" + rows), "--costs", self.file("costs.csv", costs)

    def test_a_plan_stops_at_the_gap_and_is_not_called_optimal(self):
        found = self.answer("maximize", *self.hard(), "--budget", 2500, "--gap", "8%", text=STAR)
        self.assertEqual((found["optimal"], found["reason"]), (False, "gap"))
        self.assertAlmostEqual(found["gap"], 1 - found["diversity"] / found["upper_bound"])
        self.assertTrue(0 < found["gap"] <= 0.08)
        text = self.call("maximize", *self.hard(), "--budget", 2500, "--gap", "8%", text=STAR)
        self.assertRegex(text, r"not proved; no plan keeps over [\d.]+% more")

    def test_a_target_has_a_bound_on_its_cost(self):
        found = self.answer("curve", *self.hard(), "--target", "70%", "--gap", "20%", text=STAR)
        self.assertEqual(found["reason"], "gap")
        self.assertTrue(0.8 * found["cost"] <= found["cost_bound"] < found["cost"])
        self.assertRegex(self.notes, r"no plan reaches the target for over [\d.]+% less")
        proved = self.answer("curve", "-", "--target", 9, text=TREE)
        self.assertEqual((proved["optimal"], proved["cost_bound"], proved["gap"]), (True, 2, 0))

    def test_a_curve_gives_its_widest_gap(self):
        found = self.answer("curve", *self.hard(), "--points", 5, "--gap", "20%", text=STAR)
        self.assertEqual(found["reason"], "gap")
        self.assertTrue(0 < found["gap"] <= 0.2)
        self.assertIn("at the budgets that were solved, no plan keeps over", self.notes)
        self.call("curve", *self.hard(), "--points", 5, "--gap", "20%", "--svg", "curve.svg", text=STAR)
        self.assertIn("no plan keeps over", (self.scratch / "curve.svg").read_text())

    def test_a_sample_gives_its_widest_gap(self):
        trees = "((A:1,B:1):3,(C:2,D:3):1);((A:1,C:1):3,(B:2,D:3):1);"
        costs = self.file("costs.csv", "A,3\nB,3\nC,2\nD,4\n")
        text = self.call("maximize", "-", "--network", "all", "--costs", costs, "--budget", 4, "--method", "greedy", text=trees)
        self.assertRegex(text, r"in the others, no plan keeps over [\d.]+% more")

    def test_after_the_time_limit_the_advice_names_a_gap_that_is_enough(self):
        found = self.answer("maximize", *self.hard(), "--budget", 2500, "--time-limit", 0, text=STAR)
        advised = self.notes.split("--gap ")[1].split("%")[0]
        self.assertTrue(100 * found["gap"] <= float(advised) <= 110 * found["gap"])

    def test_a_loss_at_a_gap_is_at_least_the_true_one(self):
        costs = self.file("costs.csv", "A,6\nB,1\nC,3\nD,5\n")
        found = self.answer("maximize", "-", "--costs", costs, "--budget", 7, "--explain", "--gap", "30%", text="(A:6,B:5,C:3,D:3);")
        self.assertEqual((found["reason"], found["taxa"]), ("gap", ["B", "C"]))
        losses = {one["taxon"]: one["loss"] for one in found["explanations"]}
        self.assertGreaterEqual(losses["B"], 5)  # The optimum is 11, and without B it is 6.
        self.assertGreaterEqual(losses["D"], 3)

    def test_bad_gaps(self):
        for gap in ("101%", "-1%", "0.5", "2", "nan%", "%", "", "1%%"):
            self.refused(2, "no percentage from 0% to 100%", "maximize", "-", "-k", 1, "--gap", gap)
        for gap in ("0", "0%", "100%", ".5%"):
            self.answer("maximize", "-", "-k", 1, "--gap", gap)
