"""Each way to adopt the library, in a project that is built outside the checkout."""

import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

from support.project import (BOOST_HEADERS, BUILD, COMPILER, SOURCE, STRICT, InScratchFolder, run)

CMAKE = os.environ["SCANPD_CMAKE"]
VERSION = os.environ["SCANPD_VERSION"]
NOT_FOR_CONSUMERS = ["Catch2", "CLI11", "nlohmann_json", "benchmark", "PkgConfig", "Python3"]


def flags_in(command):
    return {word for word in command.split() if word.startswith(("-W", "-O", "-f", "-m", "-DSCANPD"))}


class Consumers(InScratchFolder):
    @classmethod
    def setUpClass(cls):
        objects = tempfile.TemporaryDirectory()
        cls.addClassCleanup(objects.cleanup)
        cls.launcher = f"{sys.executable};{Path(__file__).with_name('launcher.py')};{objects.name};{BUILD}"

    def setUp(self):
        super().setUp()
        shutil.copytree(SOURCE / "tests" / "consumers", self.scratch / "project")

    def build_and_run(self, project, *options, hidden=()):
        build = self.scratch / "build"
        options += tuple(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in [*NOT_FOR_CONSUMERS, *hidden])
        run(CMAKE, "-S", self.scratch / "project" / project, "-B", build, *options,
            f"-DCMAKE_CXX_COMPILER={COMPILER}", f"-DCMAKE_CXX_FLAGS={' '.join(STRICT)}",
            f"-DCMAKE_CXX_COMPILER_LAUNCHER={self.launcher}",
            f"-DCMAKE_EXE_LINKER_FLAGS={os.environ['SCANPD_FLAGS']}",  # The project's objects may need a sanitizer.
            f"-DBoost_DIR={os.environ['SCANPD_BOOST_DIR']}", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        run(CMAKE, "--build", build)
        self.assertEqual(run(build / "consumer"), f"{VERSION} 1\n")
        self.assertEqual([one.name for one in build.rglob("*.cpp.o")], ["level.cpp.o"], "nothing of scanpd's own is built")
        run(CMAKE, "--build", build, "--target", "reader")
        self.assertEqual(run(build / "reader"), "2 (A:1,B:2);\n")

        separate = {*STRICT, "-DSCANPD_SEPARATE_COMPILATION"}
        wanted = [("level.cpp", set(STRICT)), ("reader.cpp", separate)]
        wanted += [(source.name, {*separate, "-fPIC"}) for source in (SOURCE / "src").glob("*.cpp")]
        commands = json.loads((build / "compile_commands.json").read_text())
        self.assertCountEqual([(Path(one["file"]).name, flags_in(one["command"])) for one in commands], wanted,
                              "each source is compiled once, with the consumer's flags, and no flag leaks")

    def test_include_path_alone(self):
        folder = self.scratch / "project"
        run(*self.launcher.split(";"), COMPILER, "-I", SOURCE / "include", "-idirafter", BOOST_HEADERS, *STRICT,
            "-std=gnu++20", "-o", "level.o", "-c", "level.cpp", cwd=folder)
        run(COMPILER, "level.o", "-o", "consumer", cwd=folder)
        self.assertEqual(run(folder / "consumer"), f"{VERSION} 1\n")
        # A definition in a header that is not inline would clash with that of another file.
        symbols = [line.split()[1:] for line in run("nm", "--extern-only", "--defined-only", folder / "level.o").splitlines()]
        self.assertEqual([name for kind, name in symbols if kind not in "WVu"], ["main"])

    def test_fetch_content(self):
        origin = self.scratch / "origin"
        shutil.copytree(SOURCE, origin, ignore=lambda folder, names: [
            name for name in names if folder == str(SOURCE) and name.startswith((".git", "build"))])
        run("git", "init", "--quiet", "--initial-branch=main", cwd=origin)
        run("git", "add", ".", cwd=origin)
        run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false",
            "commit", "--quiet", "--message=snapshot", cwd=origin)
        self.build_and_run("fetch_content", f"-DSCANPD_GIT_URL={origin.as_uri()}")

    def test_add_subdirectory_with_the_parents_boost(self):
        self.build_and_run("subdirectory", f"-DSCANPD_SOURCE={SOURCE}", f"-DBOOST_HEADERS={BOOST_HEADERS}", hidden=["Boost"])

    def test_install_and_move(self):
        run(CMAKE, "--install", BUILD, "--prefix", self.scratch / "first", "--component", "library")
        moved = (self.scratch / "first").rename(self.scratch / "moved")
        self.assertFalse((moved / "bin").exists())
        self.build_and_run("installed", f"-DCMAKE_PREFIX_PATH={moved}")

    def test_cpack_archive(self):
        run(os.environ["SCANPD_CPACK"], "--config", BUILD / "CPackConfig.cmake", "-B", self.scratch / "packed")
        [archive] = (self.scratch / "packed").glob("*.tar.gz")
        run(CMAKE, "-E", "tar", "xf", archive, cwd=self.scratch)
        [unpacked] = self.scratch.glob(f"scanpd-{VERSION}-*")
        self.build_and_run("installed", f"-DCMAKE_PREFIX_PATH={unpacked}")

    def test_installed_program_runs_its_demo(self):
        run(CMAKE, "--install", BUILD, "--prefix", self.scratch / "prefix", "--component", "program")
        self.assertFalse((self.scratch / "prefix" / "include").exists())
        answer = run(self.scratch / "prefix/bin/scanpd", "maximize", "meadow.enewick", "--costs", "meadow-costs.csv",
                     "--budget", "100%", "--json", cwd=self.scratch / "prefix/share/scanpd/demo")
        self.assertEqual(len(json.loads(answer)["taxa"]), 20)
