"""What the Python tests share. CMake passes the tools and folders in the environment."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["SCANPD_BUILD"])
PROGRAM = BUILD / "bin" / "scanpd"
COMPILER = os.environ["SCANPD_COMPILER"]
BOOST_HEADERS = os.environ["SCANPD_BOOST_HEADERS"]
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"]
COMPILE = [COMPILER, "-std=c++20", *STRICT, "-I", str(SOURCE / "include"), "-idirafter", BOOST_HEADERS]


def run(*command: object, cwd: Path | None = None) -> str:
    """The output of a command that must succeed."""
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise AssertionError(f"{command} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


class InScratchFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="scanpd test ")
        self.addCleanup(folder.cleanup)
        self.scratch = Path(folder.name)
