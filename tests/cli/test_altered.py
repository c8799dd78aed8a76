"""A short run of `make alter`, and tests that its judge can tell a lie from the truth."""

import sys
import unittest
from dataclasses import replace

from support import GBCHECK, ROOT, needs_program

sys.path.insert(0, str(ROOT / "tests" / "assurance"))
import alter  # noqa: E402
import singular  # noqa: E402
from edits import split  # noqa: E402
from question import Question  # noqa: E402
from specimens import fixtures  # noqa: E402
from truth import is_true  # noqa: E402


class Altered(unittest.TestCase):
    def test_an_altered_certificate_is_rejected_or_proves_the_truth(self):
        outcomes = alter.campaign(GBCHECK, seed=0, numbers=range(len(alter.seeds())))
        self.assertEqual([name for name in outcomes if name.startswith("FAULT")], [])
        self.assertIn("nonzero-remainder", outcomes)
        self.assertIn("verified", outcomes)

    def test_the_seeds_have_each_statement_of_version_2(self):
        words = {statement[0] for seed in alter.seeds() for statement in split(seed.certificate)}
        self.assertLessEqual({"reorder", "regular", "trace", "residue", "invert"}, words)

    def test_the_judge_knows_false_cofactors(self):
        question, truth = Question("lift", "x,y\n5\nx,\ny\n"), "x,y\n5\nx*y,\nnot-member\n"
        for lifts, true in [("[y,0],\nnot-member", True), ("[3*y,3*x],\nnot-member", True),
                            ("[y,x],\nnot-member", False), ("[y,0],\n[0,0]", False),
                            ("not-member,\nnot-member", False), ("[y,0]", False)]:
            self.assertEqual(is_true(f"x,y\n5\nrank: 2\n{lifts}\n", truth, question), true, lifts)

    def test_the_judge_knows_a_false_exponent(self):
        for answer, true in [("member 2", True), ("member 3", True), ("member 1", False),
                             ("not-member", False)]:
            self.assertEqual(is_true(answer, "member 2", Question("radical", "")), true, answer)

    def test_the_judge_knows_a_false_verdict(self):
        honest = replace(next(f for f in fixtures() if f.question.task == "member"),
                         answer="member\n")
        verdict = "s VERIFIED member exact\n"
        self.assertIsNone(honest.fault(0, "member\n" + verdict, "exact"))
        for status, output in [(1, "not-member\n" + verdict), (1, "member\n" + verdict),
                               (0, "member\n"), (-11, "")]:
            self.assertIsNotNone(honest.fault(status, output, "exact"))

    @needs_program("Singular")
    def test_a_sample_of_the_fixtures_holds_the_answers_of_singular(self):
        for fixture in fixtures()[::7]:
            self.assertEqual(singular.true_answer(fixture.question), fixture.answer)
