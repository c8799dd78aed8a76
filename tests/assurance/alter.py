"""Alters honest certificates and their questions. Each must be rejected or prove a true answer."""

import argparse
import functools
import re
import shutil
import sys
import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path
from random import Random

import edits
import singular
from question import Question
from specimens import MODES, Specimen, boundaries, check, fixtures

VERSION_2 = re.compile("accepted/(z-|divide-|traced-|reorder-|syzygies-|.*set-aside|.*invert|"
                       ".*witness|regular-)")

# Huge exponents and rank 0 are beyond Singular. Names with digits, and a problem that ends with its
# characteristic, are beyond alter_text.
UNUSUAL = re.compile(r"\^\d{5}|rank: 0|[a-z]\d|\A.*\n\d+\s*\Z")


def seeds() -> list[Specimen]:
    """The honest certificates that are altered."""
    return fixtures() + [specimen for specimen in boundaries() if VERSION_2.match(specimen.name)
                         and not UNUSUAL.search(specimen.question.problem)]


@functools.cache
def true_answer(problem: str, task: str, claim: str | None) -> str:
    return singular.true_answer(Question(task, problem, claim))


def altered(honest: Specimen, donor: Specimen, random: Random, questions: bool) -> Specimen:
    """Tries again until something has changed."""
    while True:
        chance = random.random()
        if chance < 0.05 and questions:
            result = replace(honest, question=edits.alter_question(honest.question, random))
        elif chance < 0.15:
            result = replace(honest, certificate=edits.alter_bytes(honest.certificate, random))
        else:
            statements, spare = ([list(statement) for statement in edits.split(source.certificate)]
                                 for source in (honest, donor))
            before = edits.join(statements)
            try:
                for edit in random.choices(edits.EDITS, k=random.choice([1, 1, 1, 2, 3])):
                    edit(statements, spare, random)
            except (ValueError, IndexError, KeyError):  # the edit found nothing that it can change
                continue
            after = edits.join(statements)
            result = honest if after == before else replace(honest, certificate=after)
        if result != honest:
            return result


def outcome(checker: Path, honest: Specimen, specimen: Specimen, mode: str, folder: Path) -> str:
    """The reason of a rejection, or "verified". A fault starts with "FAULT"."""
    status, output = check(checker, specimen.save(folder), mode)
    if status == 3 and (rejected := re.fullmatch(r"s REJECTED (\S+)\n", output)):
        return rejected[1]
    question = specimen.question
    if question == honest.question and not honest.fault(status, output, mode):
        return "verified"
    if status in (0, 1):  # the answer is another, which may be true as well
        truth = true_answer(question.problem, question.task, question.given)
        specimen = replace(specimen, answer=truth)
    fault = replace(specimen, unique=False).fault(status, output, mode)
    return f"FAULT {fault}" if fault else "verified"


def campaign(checker: Path, seed: int, numbers: range) -> Counter[str]:
    """An alteration depends on the seed and its number alone, so any one can be run again."""
    honest = seeds()
    questions = shutil.which("Singular") is not None
    outcomes: Counter[str] = Counter()
    with tempfile.TemporaryDirectory(prefix="gbcert-alter-") as folder:
        for number in numbers:
            random = Random(f"{seed}/{number}")
            original = honest[number % len(honest)]
            donor = random.choice([other for other in honest
                                   if other.question.problem == original.question.problem])
            specimen = altered(original, donor, random, questions)
            result = outcome(checker, original, specimen, random.choice(list(MODES)), Path(folder))
            outcomes[f"{result} (number {number})" if "FAULT" in result else result] += 1
    return outcomes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checker", type=Path)
    parser.add_argument("--count", type=int, default=100_000)
    parser.add_argument("--first", type=int, default=0, help="the number of the first alteration")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if not shutil.which("Singular"):
        print("Singular is not installed, so only certificates are altered, not problems")
    numbers = range(options.first, options.first + options.count)
    outcomes = campaign(options.checker.resolve(), options.seed, numbers)
    for name, count in outcomes.most_common():
        print(f"{count:7} {name}")
    faults = sum(name.startswith("FAULT") for name in outcomes)
    print(f"{options.count} altered, {outcomes['verified']} still prove a true answer, "
          f"{faults} false verdicts or crashes")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
