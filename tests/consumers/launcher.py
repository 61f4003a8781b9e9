"""Stands before the compiler in the consumers' builds:  launcher.py CACHE BUILD COMPILER ARGUMENTS...

Every source is preprocessed with its own command, so each route must supply all headers and
definitions. Routes that give the same text and flags then share one object. The sources of
scanpd::compiled take minutes, so their objects come from the project's own BUILD.
"""

import hashlib
import shutil
import subprocess
import sys
from pathlib import Path


def main(cache, build, *command):
    source = Path(command[command.index("-c") + 1])
    output = Path(command[command.index("-o") + 1])
    subprocess.run([*command, "-E", "-P"], check=True)
    flags = [word for word in command if word.startswith(("-std", "-W", "-O", "-f", "-m"))]
    shared = Path(cache) / hashlib.sha256(repr(flags).encode() + output.read_bytes()).hexdigest()
    built = Path(build) / "CMakeFiles/scanpd-compiled.dir/src" / f"{source.name}.o"
    if built.exists():
        shutil.copy(built, output)
    elif shared.exists():
        shutil.copy(shared, output)
    else:
        subprocess.run(command, check=True)
        shutil.copy(output, shared)


if __name__ == "__main__":
    main(*sys.argv[1:])
