"""The programs under test, the problems, and a folder for what the runs write."""

import csv
import hashlib
import itertools
import random
from dataclasses import dataclass
from pathlib import Path

from measure import MOST_RUNS, Command, Cost, measure

PROBLEMS = Path(__file__).resolve().parent / "problems"
SHARED = Path(__file__).resolve().parents[3] / "shared"
P31 = 2**31 - 1

SETS = {
    "prime": [f"{name}-p31" for name in "cyclic8 katsura10 katsura11 eco12 noon8 reimer7".split()],
    "large": [f"{name}-p31" for name in "cyclic9 katsura12 eco13 noon9".split()],
    "rational": [f"{name}-q" for name in "cyclic7 katsura8 katsura9 eco10 noon7".split()],
    "reimer": ["reimer6-q"],
}


def check_answer(name: str, answer: Path) -> None:
    """Compares a basis with another system's digest, if there is one for the problem."""
    with open(PROBLEMS / "expected.tsv", newline="") as rows:
        digests = {row["name"]: row["sha256"] for row in csv.DictReader(rows, delimiter="\t")}
    with open(answer, "rb") as text:
        if name in digests and hashlib.file_digest(text, "sha256").hexdigest() != digests[name]:
            raise SystemExit(f"the answer to {name} is wrong")


@dataclass(frozen=True)
class Workbench:
    build: Path
    scratch: Path
    most_runs: int = MOST_RUNS

    @property
    def results(self) -> Path:
        return self.build / "bench"

    @property
    def answer(self) -> Path:
        return self.scratch / "answer"

    @property
    def certificate(self) -> Path:
        return self.scratch / "certificate"

    def engine(self, task: str, problem: Path, *flags: str | Path, threads: int = 1) -> Cost:
        command: Command = [
            self.build / "gbcert",
            task,
            problem,
            "-o",
            self.answer,
            "--threads",
            threads,
            *flags,
        ]
        writes = [self.answer] + [self.certificate] * ("--cert" in flags)
        cost = measure(command, codes=(0, 1), writes=writes, most_runs=self.most_runs)
        if task == "gb":
            check_answer(problem.stem, self.answer)
        return cost

    def prove(self, task: str, problem: Path, *flags: str) -> Cost:
        return self.engine(task, problem, "--cert", self.certificate, *flags)

    def check(self, task: str, problem: Path, *flags: str, threads: int = 1) -> Cost:
        """Of the latest answer and certificate."""
        return measure(
            [
                self.build / "gbcheck",
                task,
                problem,
                self.certificate,
                "--answer",
                self.answer,
                "--threads",
                threads,
                *flags,
            ],
            most_runs=self.most_runs,
        )

    def msolve(self, problem: Path, *flags: str) -> Cost:
        output = self.scratch / "peer"
        command: Command = ["msolve", "-g", 2, "-t", 1, *flags, "-f", problem, "-o", output]
        return measure(command, writes=[output], most_runs=self.most_runs)

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / f"{name}.ms"
        path.write_text(text)
        return path

    def modulo(self, name: str, prime: int) -> Path:
        variables, _, *generators = (PROBLEMS / f"{name}.ms").read_text().splitlines()
        return self.write(
            f"{name.split('-')[0]}-{prime}", "\n".join([variables, str(prime), *generators, ""])
        )

    def dense(self, count: int, degree: int) -> Path:
        """As many polynomials as variables, with every monomial and seeded coefficients."""
        rng = random.Random(count)
        names = [f"x{i}" for i in range(count)]
        monomials = [
            "".join(f"*{x}^{factors.count(x)}" for x in names if x in factors)
            for factors in itertools.combinations_with_replacement([*names, ""], degree)
        ]
        generators = ["+".join(f"{rng.randrange(1, P31)}{m}" for m in monomials) for _ in names]
        return self.write(
            f"dense-{count}-degree-{degree}",
            f"{','.join(names)}\n{P31}\n" + ",\n".join(generators) + "\n",
        )
