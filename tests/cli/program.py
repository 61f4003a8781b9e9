import json
import subprocess
from xml.etree import ElementTree

from support.project import PROGRAM, SOURCE, InScratchFolder

N = "((A:2,(B:1)#H1:1::0.7):1,(#H1:0.5::0.3,C:2):1);"
TREE = "((A:1,B:2)x:3,C:4);"
RISKS = "taxon,risk\nA,0.5\nB,0.25\nC,0.125\n"
SITES = "site,taxon\nnorth,A\nnorth,B\nsouth,B\nsouth,C\neast,C\n"
SITE_COSTS = "site,cost\nnorth,2.5\nsouth,4\neast,1\n"
MEADOW = SOURCE / "examples" / "data" / "meadow.enewick"
MEADOW_COSTS = SOURCE / "examples" / "data" / "meadow-costs.csv"


class ProgramTest(InScratchFolder):
    def file(self, name, contents):
        (self.scratch / name).write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return name

    def call(self, *args, text=N, status=0):
        """Runs the program with `text` as its standard input, and keeps its notes."""
        done = subprocess.run([PROGRAM, *map(str, args)], input=text, cwd=self.scratch, capture_output=True,
                              encoding="utf-8", timeout=120, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        self.notes = done.stderr
        return done.stdout

    def answer(self, *args, text=N):
        return json.loads(self.call(*args, "--json", text=text))

    def assertHolds(self, found, **wanted):
        self.assertEqual({key: found[key] for key in wanted}, wanted)

    def refused(self, status, part, *args, text=N):
        self.assertEqual(self.call(*args, text=text, status=status), "")
        self.assertIn(part, self.notes)

    def texts_of(self, drawing):
        return [element.text or "" for element in ElementTree.parse(self.scratch / drawing).iter()]

    def has_cbc(self):
        return subprocess.run([PROGRAM, "width", "-", "--method", "ilp"], input=N.encode(), capture_output=True,
                              check=False).returncode == 0
