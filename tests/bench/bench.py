"""`make bench`: prints each section's tables, and keeps them and the charts in BUILD/bench."""

import argparse
import re
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

import applied
import beside_msolve
import beside_provers
import beside_sympy
import callers
import field
import membership
import modules
import primes
import proved_table
import responsiveness
import threads
from workbench import SETS, SHARED, Workbench

ROOT = Path(__file__).resolve().parents[2]
NEED_MSOLVE = {"sets", "variations", "field", "slow", "corpus", "applied"}
NEED_SHARED = {"field", "slow", "corpus", "goals"}

SECTIONS: dict[str, Callable[[Workbench], str]] = {
    "field": field.field,
    "slow": field.folder_of("slow"),
    "corpus": field.folder_of("corpus"),
    "modules": modules.campaign,
    "applied": lambda bench: field.generated(applied.problems(), bench),
    "variations": beside_msolve.variations,
    "threads": threads.measured,
    "scaling": threads.scaling,
    "kernels": beside_msolve.kernels,
    "primes": primes.primes,
    "tasks": beside_provers.tasks,
    "goals": lambda bench: beside_provers.goals(bench, SHARED / "goals"),
    "tactic": lambda bench: callers.tactic(bench, SHARED / "goals"),
    "stand-in": callers.stand_in,
    "circuits": membership.multipliers,
    "theorems": membership.theorems,
    "cofactors": membership.cofactors,
    "proved": proved_table.proved,
    "serve": responsiveness.serve,
    "python": beside_sympy.python,
    "limits": lambda bench: responsiveness.refusals(bench) + responsiveness.growth(bench),
}


def what_is_missing(section: str) -> str | None:
    if section in NEED_MSOLVE and not shutil.which("msolve"):
        return "msolve is not on the PATH"
    if section == "cofactors":
        return what_is_missing("goals") or what_is_missing("field")
    if section in NEED_SHARED and not (SHARED / section).is_dir():
        return f"there is no {SHARED / section}"
    return None


def run_section(section: str, sets: list[str], bench: Workbench, results: Path) -> None:
    print(f"## {section}\n", flush=True)
    if reason := what_is_missing(section):
        print(f"Skipped: {reason}.\n")
        return
    if section == "sets":
        text, chart = beside_msolve.run_sets(bench, sets)
        (results / "performance.svg").write_text(chart)
    else:
        text = SECTIONS[section](bench)
    (results / f"{section}.md").write_text(text)
    print(text, end="", flush=True)


def publish(results: Path) -> None:
    """Puts each kept section between its markers in the manual."""
    page = ROOT / "docs" / "performance.md"
    text = page.read_text()
    for path in results.glob("*.md"):
        start, end = f"<!-- {path.stem} -->\n", f"<!-- /{path.stem} -->"
        text = re.sub(f"{start}.*{end}", lambda _: start + path.read_text() + end, text, flags=re.S)
    page.write_text(text)
    for chart in results.glob("*.svg"):
        shutil.copy(chart, page.parent)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--publish", action="store_true")
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join([*SETS, *SECTIONS])}")
    arguments = parser.parse_intermixed_args()
    wanted = arguments.parts or [*SETS, *SECTIONS]
    if unknown := set(wanted) - {*SETS, *SECTIONS}:
        parser.error(f"there is no part called {', '.join(unknown)}")
    results = arguments.build / "bench"
    results.mkdir(exist_ok=True)
    if arguments.publish:
        publish(results)
        return
    if "large" in wanted:
        wanted.append("threads")
    sets = [name for name in SETS if name in wanted]
    with tempfile.TemporaryDirectory(dir=results) as scratch:
        bench = Workbench(arguments.build.resolve(), Path(scratch).resolve())
        for section in ["sets"] * bool(sets) + [name for name in SECTIONS if name in wanted]:
            run_section(section, sets, bench, results)


if __name__ == "__main__":
    main()
