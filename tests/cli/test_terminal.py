"""Control characters in names reach no terminal, and stay whole in files and pipes."""

import json
import os
import subprocess
import unittest

from cli.program import ProgramTest
from support.project import PROGRAM

CONTROLS = "\x07\x08\x1b\x7f\x85\x9b\u061c\u200e\u200f\u2028\u2029\u202a\u202e\u2066\u2069"
NAME = f"Œ{CONTROLS}z"
TREE = f"((A:1,'{NAME}':2)'in {NAME}':3,C:4);"


@unittest.skipUnless(hasattr(os, "openpty"), "there are no pseudo-terminals")
class Terminal(ProgramTest):
    def setUp(self):
        super().setUp()
        self.file("tree.nwk", TREE)
        self.file("trees.nex", f"#NEXUS\nbegin trees;\ntree '{NAME}' = {TREE}\ntree other = {TREE}\nend;\n")
        self.file("sites.csv", f"site,taxon\n{NAME},{NAME}\nsouth,A\n")

    def on_terminal(self, *args, status=0):
        """All that the program writes, with a terminal as both its outputs."""
        screen, terminal = os.openpty()
        words = [os.ttyname(terminal) if word == "TERMINAL" else word for word in args]
        with subprocess.Popen([PROGRAM, *words], stdin=subprocess.DEVNULL, stdout=terminal, stderr=terminal,
                              cwd=self.scratch) as process, open(screen, "rb", buffering=0) as reader:
            os.close(terminal)
            shown = b""
            try:
                while piece := reader.read(4096):
                    shown += piece
            except OSError:  # This is how Linux ends a terminal's output.
                pass
            self.assertEqual(process.wait(), status, shown)
        return shown

    def assertClean(self, *args, status=0):
        shown = self.on_terminal(*args, status=status).decode()
        self.assertIn("Œ", shown, args)
        self.assertEqual(set(shown) & set(CONTROLS), set(), args)

    def test_results(self):
        for form in [], ["--csv"], ["--json"]:
            for command in (["maximize", "-k", "2"], ["maximize", "-k", "1", "--explain"], ["rank"], ["marginal"],
                            ["curve", "--at", "2", "--list-all"], ["score", "--edges"],
                            ["maximize", "-k", "1", "--sites", "sites.csv"]):
                self.assertClean(*command, "tree.nwk", *form)
            self.assertClean("maximize", "trees.nex", "-k", "2", "--network", "all", *form)
            self.assertClean("marginal", "trees.nex", "--network", "all", "--threads", "2", *form)
        for command in ["curve", "--at", "2"], ["newick"], ["newick", "--json"], ["width", "--json"]:
            self.assertClean(*command, "tree.nwk")
        for command in "newick", "info", "width":
            self.assertClean(command, "trees.nex", "--network", "all")

    def test_files_that_are_the_terminal(self):
        for path in "/dev/stdout", "TERMINAL":
            self.assertClean("score", "tree.nwk", "--prune", path)
            self.assertClean("score", "tree.nwk", "--svg", path)
            self.assertClean("width", "tree.nwk", "--dot", path)

    def test_notes_and_errors(self):
        self.assertClean("info", "trees.nex")
        self.assertClean("score", "tree.nwk", "--taxa", NAME + "s", status=1)
        self.assertClean("score", NAME, status=1)
        self.assertClean("score", "tree.nwk", "--measure", NAME, status=2)
        self.assertNotIn(b"\x9b", self.on_terminal("score", b"stray\x9b", status=1))


class Pipes(ProgramTest):
    def test_what_is_read_again_keeps_names_whole(self):
        self.assertIn(NAME, self.call("rank", "-", "--csv", text=TREE))
        self.assertIn(NAME, self.call("newick", "-", text=TREE))
        self.assertIn(NAME, self.call("score", "-", "--prune", "/dev/stdout", text=TREE))

    def test_json_always_escapes(self):
        printed = self.call("maximize", "-", "-k", 1, "--json", text=TREE)
        self.assertEqual(set(printed) & set(CONTROLS), set())
        self.assertEqual(json.loads(printed)["taxa"], [NAME])
        self.assertIn(r'"a\u007f"', self.call("rank", "-", "--json", text="('a\x7f':1,b:1);"))
