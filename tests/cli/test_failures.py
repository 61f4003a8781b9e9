"""Bad input, bad usage and limits: the status, the message, and the advice."""

import json
import os
import pty
import random
import select
import signal
import subprocess

from cli.program import ProgramTest
from support.project import PROGRAM

WIDE = "".join(f"r p{p} 1\n" + "".join(f"p{p} t{t} {(p * t) % 7}\n" for t in range(40)) for p in range(40))


class Failures(ProgramTest):
    def subset_sum(self):
        """Options for a problem that no exact method finishes."""
        rng = random.Random(1)
        costs = [rng.randrange(10**12) for _ in range(200)]
        network = self.file("star", "".join(f"r t{i} {cost / 1024}\n" for i, cost in enumerate(costs)))
        return [network, "--costs", self.file("costs", "".join(f"t{i},{cost}\n" for i, cost in enumerate(costs)))]

    def test_bad_input_names_the_place_and_the_way_out(self):
        self.refused(1, "standard input: line 1, column 17", "info", "-", text="((A:1,B:1):1,C:2;")
        self.refused(1, "cannot open 'absent'", "info", "absent")
        self.refused(1, "--missing-length", "score", "-", text="(A:1,B);")
        self.refused(1, "--negative-length zero", "score", "-", text="(A:1,B:-1);")
        self.refused(1, "unknown taxon 'D'", "score", "-", "--taxa", "A,D")
        self.refused(1, "required taxa exceed the budget: they cost 1, and it is 0", "maximize", "-", "-k", 0, "--require", "A")
        self.refused(1, "--default-cost", "curve", "-", "--costs", self.file("few", "A,1\nB,2"))
        self.refused(1, "--decimal-mark", "curve", "-", "--costs", self.file("odd", "A;1,200\nB;2\nC;3"))
        self.refused(1, "number from 1 to 1", "info", "-", "--network", 2)
        self.assertEqual(self.answer("score", "-", "--missing-length", 3, "--negative-length", "zero", text="(A:-1,B);")["diversity"], 3)

    def test_bad_usage(self):
        self.refused(2, "give a command")
        self.refused(2, "--budget or -k", "maximize", "-")
        for options in (["-k", 1, "--budget", 1], ["-k", 1.5], ["-k", -1], ["--budget", "101%"], ["--budget", "1,200"],
                        ["-k", 1, "--measure", "best"], ["-k", 1, "--time-limit", -1], ["-k", 1, "--json", "--csv"]):
            self.refused(2, "--help", "maximize", "-", *options)

    def test_help_has_examples(self):
        for command in ["maximize", "curve", "score", "marginal", "rank", "width", "info", "newick"]:
            self.assertIn(f"Examples:\n  scanpd {command} ", self.call(command, "--help"))
        self.assertEqual(self.call("--version"), f"scanpd {os.environ['SCANPD_VERSION']}\n")

    def test_a_file_past_the_limit_is_refused_unread(self):
        with open(self.scratch / "huge", "wb") as file:
            file.truncate(2**30 + 1)
        self.refused(3, "1 GiB", "info", "huge")

    def test_a_wide_network_without_a_solver(self):
        for taxa, wanted in [(1, 7), (2, 14)]:
            found = self.answer("maximize", "-", "-k", taxa, "--measure", "max-tree", text=WIDE)
            self.assertEqual((found["method"], found["optimal"], found["diversity"]), ("branch-and-bound", True, wanted))
            self.assertEqual(self.notes, "")
        score = ["score", "-", "--measure", "min-tree", "--solver", "none"]
        self.assertEqual(self.answer(*score, text=WIDE)["diversity"], 1)  # All hang from p0 for nothing.
        self.refused(3, "width 40", *score, "--memory-limit", "100kB", text=WIDE)
        self.assertIn("--memory-limit", self.notes)
        self.assertNotIn("--time-limit", self.notes)
        found = self.answer("maximize", "-", "-k", 2, "--solver", "none", "--memory-limit", "1kB", text=WIDE)
        self.assertEqual((found["method"], found["optimal"], len(found["taxa"])), ("greedy", False, 2))
        self.assertEqual(found["reason"], "width")
        self.assertIn("too wide for the tables. Raise --memory-limit", self.notes)

    def test_a_wide_network_goes_to_cbc(self):
        if not self.has_cbc():
            self.skipTest("built without Cbc")
        for options in (["--solver", "cbc"], ["--memory-limit", "1kB"]):
            found = self.answer("maximize", "-", "-k", 1, "--measure", "max-tree", *options, text=WIDE)
            self.assertEqual((found["method"], found["optimal"], found["diversity"]), ("integer-program", True, 7))
        self.assertIn("Cbc", self.notes)

    def test_the_advice_names_the_limit_that_was_reached(self):
        plan = ["maximize", *self.subset_sum(), "--budget", "50%"]
        for limit, value, other in [("time-limit", 0.05, "memory-limit"), ("memory-limit", "1MB", "time-limit")]:
            found = self.answer(*plan, f"--{limit}", value)
            self.assertEqual((found["optimal"], found["reason"]), (False, limit))
            self.assertIn(f"--{limit}", self.notes)
            self.assertNotIn(other, self.notes)
        self.assertEqual(self.answer("curve", *self.subset_sum(), "--time-limit", 0)["reason"], "time-limit")
        self.assertIn("--time-limit", self.notes)
        self.refused(3, "Raise --memory-limit, or give --points N", "curve", *self.subset_sum(), "--memory-limit", "1MB")

    def test_a_transform_that_does_not_fit_says_why(self):
        self.refused(3, "its values span too wide a range", "curve", "-", "--convolution", "transform",
                     text="((A:1000000001,(B:1000000003)#H1:999999998):7,(#H1:5,C:1000000013):1);")
        self.assertNotIn("costs are too fine", self.notes)
        self.assertNotIn("--memory-limit", self.notes)

    def interrupted(self, handler, stage, *args):
        """The answer after a Ctrl-C that comes once a terminal shows `stage`."""
        terminal, its_other_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.addCleanup(os.close, its_other_end)
        with subprocess.Popen([PROGRAM, *args, "--json"], cwd=self.scratch, stdout=subprocess.PIPE, stderr=its_other_end,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, handler)) as process:
            shown = b""
            while stage not in shown and process.poll() is None:
                if select.select([terminal], [], [], 1)[0]:
                    shown += os.read(terminal, 4096)
            process.send_signal(signal.SIGINT)
            if handler == signal.SIG_IGN:
                # Were the signal heeded, the second or a later one would end the program.
                while process.poll() is None and not select.select([process.stdout], [], [], 0.05)[0]:
                    process.send_signal(signal.SIGINT)
            found = json.loads(process.communicate()[0])
        self.assertIn(stage, shown)
        self.assertEqual((process.returncode, found["optimal"]), (0, False))
        return found

    def test_progress_on_a_terminal_and_ctrl_c(self):
        found = self.interrupted(signal.SIG_DFL, b"s: searching", "width", self.file("tangle", tangle()))
        self.assertLess(found["lower_bound"], found["width"])
        self.assertLess(found["seconds"]["solve"], 60)

    def test_ctrl_c_ends_a_sample(self):
        table = self.subset_sum()[1:]
        lengths = [line.split()[1:] for line in (self.scratch / "star").read_text().splitlines()]
        sample = self.file("sample", f"({','.join(map(':'.join, lengths))});\n" * 100)
        for threads in ["1", "3"]:
            found = self.interrupted(signal.SIG_DFL, b"solving each network", "maximize", sample, *table, "--budget", "50%",
                                     "--network", "all", "--time-limit", "0.3", "--threads", threads)
            self.assertEqual((found["complete"], found["reason"]), (False, "interrupted"))
            numbers = [one["network"] for one in found["networks"]]
            self.assertEqual(numbers, list(range(1, len(numbers) + 1)))

    def test_an_ignored_ctrl_c_stays_ignored(self):
        found = self.interrupted(signal.SIG_IGN, b" s: ", "width", self.file("tangle", tangle()), "--time-limit", "3")
        self.assertGreaterEqual(found["seconds"]["solve"], 3)


def tangle():
    rng = random.Random(1)
    return "".join(f"v{rng.randrange(v)} v{v}\n" for v in range(1, 400) for _ in range(2))
