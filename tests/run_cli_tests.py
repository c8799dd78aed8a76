"""Runs the modules of tests/cli, several at a time, and adds up their results."""

import argparse
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FOLDER = Path(__file__).resolve().parent / "cli"


def count(pattern: str, report: str) -> int:
    return sum(int(number) for number in re.findall(pattern, report, re.MULTILINE))


def run_module(name: str) -> tuple[int, int, int]:
    """Returns how many tests passed, failed and were skipped."""
    result = subprocess.run(
        [sys.executable, "-B", "-m", "unittest", name],
        cwd=FOLDER,
        text=True,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        errors="replace",
    )
    ending = "\n".join(result.stderr.splitlines()[-3:])
    ran, skipped = count(r"^Ran (\d+)", ending), count(r"skipped=(\d+)", ending)
    failed = max(
        count(r"(?:failures|errors)=(\d+)", ending), int(result.returncode != 0 or not ran)
    )
    print(f"{name}: {' '.join(ending.split())}", flush=True)
    if failed:
        print(result.stdout + result.stderr, flush=True)
    return max(ran - failed - skipped, 0), failed, skipped


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("modules", nargs="*")
    arguments = parser.parse_args()
    modules = arguments.modules or sorted(path.stem for path in FOLDER.glob("test_*.py"))
    with ThreadPoolExecutor(arguments.jobs) as pool:
        passed, failed, skipped = map(sum, zip(*pool.map(run_module, modules)))
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
