"""Runs fuzz targets for so many seconds each. Corpora and findings stay in BUILD/fuzz."""

import argparse
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from seeds import LARGEST, write_seeds

# The checker keeps its memory until it exits, so each round is a new process.
ROUND_SECONDS = 30


def fuzz(build: Path, seconds: int, target: str) -> bool:
    program, corpus = build / "fuzz" / target, build / "fuzz" / f"{target}.corpus"
    write_seeds(target, build, corpus)
    environment = os.environ | {"ASAN_OPTIONS": "detect_leaks=0", "OMP_NUM_THREADS": "1"}
    inputs = 0
    for seed, start in enumerate(range(0, seconds, ROUND_SECONDS), 1):
        flags = {"seed": seed, "max_total_time": min(ROUND_SECONDS, seconds - start),
                 "max_len": LARGEST, "timeout": 120, "rss_limit_mb": 6000, "print_final_stats": 1,
                 "artifact_prefix": f"{program}."}
        command = [str(program), str(corpus), *(f"-{key}={value}" for key, value in flags.items())]
        result = subprocess.run(command, env=environment, capture_output=True, text=True,
                                errors="replace")
        if result.returncode != 0:
            print(f"{target}: FAILED\n{result.stderr[-6000:]}", flush=True)
            return False
        inputs += int(re.findall(r"number_of_executed_units: (\d+)", result.stderr)[0])
    print(f"{target}: {inputs} inputs in {seconds} s, no fault", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--seconds", type=int, required=True)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("targets", nargs="+")
    arguments = parser.parse_intermixed_args()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = pool.map(partial(fuzz, arguments.build, arguments.seconds), arguments.targets)
        return int(not all(list(results)))


if __name__ == "__main__":
    sys.exit(main())
