"""Forged, borderline and altered full certificates go through both checkers, which must agree."""

import os
import re
import shutil
from collections import Counter
from dataclasses import replace
from random import Random

from alter import altered
from generated import generated
from proved_support import SEED, ProvedCase, both, side_by_side
from specimens import FIXTURES, boundaries, fixture, forgeries

ALTERED = int(os.environ.get("GBCERT_ALTERED") or 3000)
HEADER = re.compile(rb"^(\s*gbcert\s+)[12](\s+\S+\s+)(compact|full)\b", re.MULTILINE)

# Without these a certificate is as good as full, whatever its header says.
NOT_FULL = re.compile(rb"^\s*(batch\s+\w+\s+\d+\s+[1-9]|homogenise|reorder|regular"
                      rb"|gbcert 2 \w+ traced)",
                      re.MULTILINE)

# gbcheck tests a batch's bounds before its remainders, and the proved checker a target at a time.
SECOND_FAULTS = {"row-not-below/row-below-another-pair": "nonzero-remainder"}


def as_full(specimen):
    if specimen.reason == "version":
        return specimen
    return replace(specimen, certificate=HEADER.sub(rb"\g<1>1\2full", specimen.certificate, 1))


def is_uncovered(specimen):
    tokens = re.sub(rb"(?<!\S)#.*", b"", specimen.certificate).split()
    return tokens[1:2] == [b"2"] or tokens[3:4] == [b"compact"]


def asks_too_much(specimen):
    return specimen.question.task == "divide" or specimen.question.problem.split("\n")[1] == "Z"


class SecondOpinion(ProvedCase):
    def verdicts(self, specimens):
        def judge(number):
            folder = self.folder / str(number)
            verdicts = both(*specimens[number].save(folder))
            shutil.rmtree(folder)
            return verdicts
        return zip(specimens, side_by_side(judge, range(len(specimens))))

    def assert_known_verdicts(self, specimens, least):
        """One that needs more than a full certificate has must be rejected once it says `full`."""
        kept = 0
        for specimen, (first, second) in self.verdicts([as_full(each) for each in specimens]):
            with self.subTest(specimen.name):
                if asks_too_much(specimen):
                    self.assertEqual(second, (4, "s UNKNOWN unsupported\n"))
                elif is_uncovered(specimen):
                    self.assertIn(second[0], (3, 4))
                elif NOT_FULL.search(specimen.certificate):
                    self.assertEqual((first[0], second[0]), (3, 3))
                elif reason := SECOND_FAULTS.get(specimen.name):
                    self.assertEqual((first[0], second), (3, (3, f"s REJECTED {reason}\n")))
                else:
                    kept += 1
                    self.assertEqual(second, first)
                    self.assertIsNone(specimen.fault(*second, "exact"))
        self.assertGreater(kept, least)

    def test_forgeries_are_rejected_for_their_reason(self):
        self.assert_known_verdicts(forgeries(), 250)

    def test_borderline_certificates_are_accepted(self):
        self.assert_known_verdicts(boundaries(), 50)

    def test_generated_certificates(self):
        self.assert_known_verdicts(generated(), 50)

    def test_altered_certificates_and_questions(self):
        """A statement may fail several conditions, so two rejections may differ in their reason."""
        honest = [fixture(path) for path in sorted(FIXTURES.glob("*/*-full.cert"))]
        specimens = []
        for number in range(ALTERED):
            random, original = Random(f"{SEED}/{number}"), honest[number % len(honest)]
            donors = [each for each in honest if each.question.problem == original.question.problem]
            specimen = altered(original, random.choice(donors), random, questions=True)
            specimens.append(replace(specimen, name=f"{original.name}, number {number}"))
        codes = Counter()
        for specimen, (first, second) in self.verdicts(specimens):
            with self.subTest(specimen.name):
                if is_uncovered(specimen):
                    self.assertIn(second[0], (3, 4))
                elif first[0] == 3:
                    self.assertEqual(second[0], 3)
                else:
                    self.assertEqual(second, first)
                codes[second[0]] += 1
        print(f"\n{ALTERED} altered, by exit code: {dict(sorted(codes.items()))}")
        self.assertGreater(codes[3], ALTERED / 2)
        self.assertGreater(codes[0], 0)
