"""Changes each condition of the checker's core in turn. A test must fail, or equivalent.txt must
say why none can."""

import argparse
import json
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import scratch
from entropy import entropy_tests
from generated import generated
from mutants import Mutant, mutants
from specimens import MODES, boundaries, check, fixtures, forgeries

EQUIVALENT = Path(__file__).with_name("equivalent.txt")
COMPILE = ["cc", "-std=c17", "-O0", "-w", "-pipe", "-fopenmp", "-D_GNU_SOURCE", "-Ibuild", "-I."]
LINK = ["cc", "-fopenmp", "-s"] + (["-fuse-ld=gold"] if shutil.which("ld.gold") else [])
LIBRARIES = ["-lgmp", "-lsqlite3", "-lnettle"]
USERS = ["field", "monomial", "order", "words"]  # of the code in algebra.h
PATIENCE = 60


def equivalent_mutants() -> set[str]:
    """A paragraph is a reason in lines that start with '#', and then the keys that it explains."""
    keys: set[str] = set()
    for paragraph in EQUIVALENT.read_text().strip().split("\n\n"):
        if not paragraph.startswith("#"):
            raise ValueError(f"no reason is given for {paragraph}")
        keys |= {line for line in paragraph.splitlines() if not line.startswith("#")}
    return keys


class Bench:
    """A copy of the checker, and the tests with the one that last killed a mutant in front."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.checker = folder / "mutant"
        scratch.copy_sources(folder)
        self.units = scratch.unit_tests(folder)
        scratch.make(folder, "-O0", "build/gbcheck", *self.units)
        self.objects = [*folder.glob("build/obj/verify/*.o"), *folder.glob("build/obj/schema/*.o")]
        self.specimens = {f"{specimen.name} {mode}": (specimen, arguments, mode)
                          for i, specimen in enumerate(
                              boundaries() + forgeries() + fixtures() + generated())
                          for arguments in [specimen.save(folder / "cases" / str(i))]
                          for mode in MODES}
        self.others = entropy_tests(folder)
        self.tests = sorted([*self.specimens, *self.others, *self.units], key=lambda test: (
            test.startswith("tokens/"), test not in self.specimens, not test.endswith("exact")))

    def call(self, *command: str | Path) -> bool:
        return not subprocess.run(command, cwd=self.folder, capture_output=True,
                                  timeout=PATIENCE).returncode

    def build(self, file: str, source: str) -> bool:
        for old in (self.checker, self.folder / "verify" / "mutant.c", self.folder / "mutant.o"):
            old.unlink(missing_ok=True)
        (self.folder / "verify" / "mutant.c").write_text(source)
        self.linked = [self.folder / "mutant.o" if path.stem == Path(file).stem else path
                       for path in self.objects]
        return (self.call(*COMPILE, "-c", "verify/mutant.c", "-o", "mutant.o")
                and self.call(*LINK, *self.linked, *LIBRARIES, "-o", self.checker))

    def build_header(self, file: str, source: str) -> bool:
        header = self.folder / "verify" / file
        original = header.read_text()
        header.write_text(source)
        users = [path for path in self.objects if path.stem in USERS]
        built = self.call(*COMPILE, "-c", *(f"verify/{path.stem}.c" for path in users))
        header.write_text(original)
        self.linked = [self.folder / path.name if path in users else path for path in self.objects]
        return built and self.call(*LINK, *self.linked, *LIBRARIES, "-o", self.checker)

    def passes(self, test: str) -> bool:
        try:
            if test in self.others:
                return self.others[test](self.checker)
            if test in self.units:
                objects = [path for path in self.linked if path.name != "main.o"]
                return self.call(*LINK, test.replace("build", "build/obj") + ".o", *objects,
                                 *LIBRARIES, "-lcmocka", "-o", "unit") and self.call("./unit")
            specimen, arguments, mode = self.specimens[test]
            seconds = 1 + len(specimen.certificate) // 4_000_000  # a mutant may never end
            return not specimen.fault(*check(self.checker, arguments, mode, seconds), mode)
        except (subprocess.TimeoutExpired, ValueError, IndexError):  # or an unreadable answer
            return False

    def killer(self, likely: list[str]) -> str | None:
        known = [test for test in likely if test in self.tests]
        for test in dict.fromkeys(known + self.tests):
            if not self.passes(test):
                self.tests.insert(0, self.tests.pop(self.tests.index(test)))
                return test
        return None


def judge(bench: Bench, mutant: Mutant, killers: dict[str, str], equivalent: bool) -> str:
    if equivalent:
        return "equivalent"
    build = bench.build_header if mutant.file.endswith(".h") else bench.build
    if not build(mutant.file, mutant.source):
        return "not C"
    neighbours = Counter(test for key, test in killers.items()
                         if key.startswith(f"{mutant.file} {mutant.function}:"))
    killer = bench.killer([killers.get(mutant.key, ""), *(t for t, _ in neighbours.most_common())])
    if killer:
        killers[mutant.key] = killer
    return "killed" if killer else "SURVIVED"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the copy, and the memory of what killed")
    parser.add_argument("files", nargs="*", default=scratch.CORE, help="in verify/")
    parser.add_argument("--new", action="store_true", help="skip mutants that were killed before")
    options = parser.parse_args()
    files = [Path(file).name for file in options.files]
    memory = options.folder / "killers.json"
    killers: dict[str, str] = json.loads(memory.read_text()) if memory.exists() else {}
    bench = Bench(options.folder.resolve() / "copy")
    sources = {file: (bench.folder / "verify" / file).read_text() for file in files}
    bench.build("order.c", (bench.folder / "verify" / "order.c").read_text())
    if failed := bench.killer([]):
        sys.exit(f"the checker fails without a mutation: {failed}")
    every = [mutant for file in files for mutant in mutants(file, sources[file])]
    listed = equivalent_mutants()
    stale = {key for key in listed if key.split()[0] in files or files == scratch.CORE}
    stale -= {mutant.key for mutant in every}
    outcomes: Counter[str] = Counter()
    for mutant in every:
        if options.new and mutant.key in killers:
            continue
        outcome = judge(bench, mutant, killers, mutant.key in listed)
        outcomes[outcome] += 1
        memory.write_text(json.dumps(killers, indent=0))
        if outcome == "SURVIVED":
            print(outcome, mutant.key, flush=True)
    print(*(f"STALE {key}" for key in sorted(stale)),
          ", ".join(f"{count} {name}" for name, count in outcomes.most_common()), sep="\n")
    return int(bool(stale or outcomes["SURVIVED"]))


if __name__ == "__main__":
    sys.exit(main())
