"""Time and peak memory of `marginal --network all` and `maximize --mean`, on made-up samples and ten times as many."""

import argparse
import itertools
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

FORMS = {"text": [], "csv": ["--csv"], "json": ["--json"]}


def random_tree(taxa: int, rng: random.Random) -> str:
    clades = [f"taxon_{i}" for i in range(taxa)]
    while len(clades) > 1:
        left, right = (clades.pop(rng.randrange(len(clades))) for _ in range(2))
        clades.append(f"({left}:{rng.random():.4f},{right}:{rng.random():.4f})")
    return clades[0] + ";\n"


def similar_trees(taxa: int, rng: random.Random) -> Iterator[str]:
    """Trees that differ locally: in each, one join in five has swapped a child with a grandchild."""
    clades, joins = list(range(taxa)), []
    while len(clades) > 1:
        joins.append([clades.pop(rng.randrange(len(clades))) for _ in range(2)])
        clades.append(taxa + len(joins) - 1)
    while True:
        children = [pair.copy() for pair in joins]
        for pair in rng.sample(children, taxa // 5):
            if pair[0] >= taxa:
                below, side = children[pair[0] - taxa], rng.randrange(2)
                pair[1], below[side] = below[side], pair[1]

        def written(v: int) -> str:
            if v < taxa:
                return f"Genus_species{v}"
            return "(" + ",".join(f"{written(child)}:{10 * rng.random():.6f}" for child in children[v - taxa]) + ")"

        yield written(clades[0]) + ";\n"


def measure(command: list[str]) -> tuple[float, float]:
    """Seconds, and peak megabytes. The peak is never below this script's own."""
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--networks", type=int, default=200, help="in the smaller sample")
    parser.add_argument("--taxa", type=int, default=1000)
    parser.add_argument("--threads", type=int, nargs="+", default=[1, 2])
    args = parser.parse_args()
    rng = random.Random(1)
    trees = [random_tree(args.taxa, rng) for _ in range(20)]
    print("networks  input MB  form  threads  seconds  peak MB")
    with tempfile.TemporaryDirectory() as folder:
        sample = Path(folder) / "sample.nwk"
        for count in (args.networks, 10 * args.networks):
            with sample.open("w", encoding="utf-8") as file:
                file.writelines(itertools.islice(itertools.cycle(trees), count))
            for form, threads in itertools.product(FORMS, args.threads):
                seconds, peak = measure([args.program, "marginal", str(sample), "--network", "all",
                                         "--threads", str(threads), *FORMS[form]])
                print(f"{count:8}  {sample.stat().st_size / 1e6:8.1f}  {form:4}  {threads:7}  {seconds:7.2f}  {peak:7.0f}",
                      flush=True)
        print("\nThe best 1,000 of 10,000 taxa for the mean\n   trees  input MB  seconds  peak MB")
        for count in (100, 1000):
            with sample.open("w", encoding="utf-8") as file:
                file.writelines(itertools.islice(similar_trees(10_000, rng), count))
            seconds, peak = measure([args.program, "maximize", str(sample), "--mean", "-k", "1000"])
            print(f"{count:8}  {sample.stat().st_size / 1e6:8.1f}  {seconds:7.2f}  {peak:7.0f}", flush=True)


if __name__ == "__main__":
    main()
