"""Every answer in tests/cases, byte for byte, with each algorithm, proof level and mode."""

from support import CASES, TestCase, gbcert, gbcheck

TASKS = ["gb", "syz", "eliminate", "nf", "member"]


class Cases(TestCase):
    def reproduce(self, *flags, fast=False):
        answers = [path for task in TASKS for path in sorted(CASES.glob(f"*.{task}"))]
        self.assertGreater(len(answers), 40)
        certificate = self.folder / "certificate"
        for answer in answers:
            task, problem, expected = (
                answer.suffix[1:],
                answer.with_suffix(".ms"),
                answer.read_text(),
            )
            code = int("not-member" in expected)
            with self.subTest(answer.name):
                result = gbcert(task, problem, "--cert", certificate, *flags)
                self.assert_exit(result, code)
                self.assertEqual(result.stdout, expected)
                check = gbcheck(task, problem, certificate, "-o", "-", *["--fast"] * fast)
                self.assert_exit(check, code)
                mode = "probabilistic" if fast else "exact"
                self.assertEqual(check.stdout, f"{expected}s VERIFIED {task} {mode}\n")

    def test_defaults(self):
        self.reproduce()

    def test_f4_with_full_proofs(self):
        self.reproduce("--algorithm", "f4", "--proof", "full")

    def test_f4_checked_fast(self):
        self.reproduce("--algorithm", "f4", fast=True)

    def test_buchberger_with_full_proofs_checked_fast(self):
        self.reproduce("--algorithm", "buchberger", "--proof", "full", fast=True)

    def test_no_other_file_is_left_out(self):
        known = {".ms", ".md", ".error", ".wrong", ".certify"} | {f".{task}" for task in TASKS}
        self.assertEqual({path.suffix for path in CASES.iterdir()}, known)
