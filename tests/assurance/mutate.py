"""Changes each condition of the checker's core in turn. A test must fail, or equivalent.txt must
say why none can."""

import argparse
import json
import sys
from collections import Counter
from pathlib import Path

import scratch
from bench import Bench
from mutants import Mutant, mutants

EQUIVALENT = Path(__file__).with_name("equivalent.txt")


def equivalent_mutants() -> set[str]:
    """A paragraph is a reason in lines that start with '#', and then the keys that it explains."""
    keys: set[str] = set()
    for paragraph in EQUIVALENT.read_text().strip().split("\n\n"):
        if not paragraph.startswith("#"):
            raise ValueError(f"no reason is given for {paragraph}")
        keys |= {line for line in paragraph.splitlines() if not line.startswith("#")}
    return keys


def judge(bench: Bench, mutant: Mutant, killers: dict[str, str], equivalent: bool) -> str:
    if equivalent:
        return "equivalent"
    if not bench.build(mutant.file, mutant.source):
        return "not C"
    neighbours = Counter(test for key, test in killers.items()
                         if key.startswith(f"{mutant.file} {mutant.function}:"))
    likely = [killers.get(mutant.key, ""), *(test for test, _ in neighbours.most_common())]
    killer = bench.killer(mutant.file, likely)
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
    if not bench.build("tokens.c", (bench.folder / "verify" / "tokens.c").read_text()):
        sys.exit("the checker does not build")
    if failed := bench.killer("tokens.c", []):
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
        if outcome == "SURVIVED":
            print(outcome, mutant.key, flush=True)
        if outcomes.total() % 20 == 0:  # an interrupted run keeps what it has learnt
            memory.write_text(json.dumps(killers, indent=0))
    memory.write_text(json.dumps(killers, indent=0))
    print(*(f"STALE {key}" for key in sorted(stale)),
          ", ".join(f"{count} {name}" for name, count in outcomes.most_common()), sep="\n")
    return int(bool(stale or outcomes["SURVIVED"]))


if __name__ == "__main__":
    sys.exit(main())
