"""The benchmark problems, and the shared corpus and goals, against their published answers."""

import csv
import hashlib
import unittest

from support import BENCH, SHARED, TestCase, gbcert, is_sanitized, needs_shared

SMALL = {"cyclic6-q", "cyclic7-p31", "katsura7-q"}
SHARED_BY_THREADS = {"katsura10-p31", "noon8-p31"}


class Digests(TestCase):
    def check_folder(self, folder, wanted, *flags):
        with open(folder / "expected.tsv", newline="") as table:
            rows = [row for row in csv.DictReader(table, delimiter="\t") if wanted(row["name"])]
        self.assertTrue(rows)
        answer = self.folder / "answer"
        for row in rows:
            with self.subTest(row["name"]):
                result = gbcert(
                    "gb", folder / f"{row['name']}.ms", "-o", answer, "--verify", *flags
                )
                self.assert_exit(result, 0, "s VERIFIED gb")
                self.assertEqual(hashlib.sha256(answer.read_bytes()).hexdigest(), row["sha256"])

    def test_small_benchmarks_exactly(self):
        self.check_folder(BENCH, SMALL.__contains__)

    def test_a_full_proof_of_a_benchmark(self):
        self.check_folder(BENCH, "cyclic7-p31".__eq__, "--proof", "full")

    @unittest.skipIf(is_sanitized(), "too slow under a sanitizer")
    def test_other_benchmarks_fast(self):
        self.check_folder(BENCH, lambda name: name not in SMALL, "--fast")

    def test_any_number_of_threads(self):
        """These have matrices that threads share, dense and sparse, and answers in many parts."""
        for threads in 1, 2, 5:
            self.check_folder(BENCH, SHARED_BY_THREADS.__contains__, "--fast", "--threads", threads)

    @needs_shared
    def test_corpus_exactly(self):
        self.check_folder(SHARED / "corpus", bool)

    @needs_shared
    def test_goals(self):
        problems = sorted((SHARED / "goals").glob("*.ms"))
        self.assertTrue(problems)
        for problem in problems:
            for task in ["member", "radical"]:
                with self.subTest(f"{problem.stem} {task}"):
                    expected = problem.with_suffix(f".{task}").read_text()
                    result = gbcert(task, problem, "--verify")
                    self.assert_exit(result, int("not-member" in expected), "s VERIFIED")
                    self.assertEqual(result.stdout, expected)
