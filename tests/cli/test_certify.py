"""`certify` on claims that are problem files."""

import unittest

from support import CASES, TestCase, gbcert

# Its reduced basis is y^2-x, x*y-1, x^2-y.
PROBLEM = "x,y\n0\nx^2-y, x*y-1\n"


class Certify(TestCase):
    def certify(self, claim, *flags, problem=PROBLEM):
        return gbcert("certify", self.write("problem.ms", problem), "-", *flags, stdin=claim)

    def test_every_wrong_case_is_refuted(self):
        claims = sorted(CASES.glob("*.wrong"))
        self.assertTrue(claims)
        for claim in claims:
            for flags in [], ["--verify"]:
                with self.subTest(case=claim.stem, flags=flags):
                    result = gbcert("certify", claim.with_suffix(".ms"), claim, *flags)
                    self.assert_exit(result, 1)
                    self.assertEqual(result.stdout.splitlines()[0],
                                     claim.with_suffix(".certify").read_text().strip())

    def test_the_four_answers(self):
        for claim, code, answer in [
                ("2*x^2-2*y, 0, x-y^2, x*y-1", 0, "reduced-basis\n"),
                ("x^2-y, y^2-x, x*y-1, x^3-1", 0, "basis\n"),
                ("x^2-y, x^2+3*y", 1, "wrong foreign-element\nelement: 2\nnormal-form: 4*y\n"),
                ("x^2-y, x*y-1", 1,
                 "wrong missing-leading-term\nleading-term: y^2\nelement: y^2-x\n")]:
            for header in "", "x,y\n0\n":
                for flags in [], ["--verify"]:
                    with self.subTest(claim=header + claim, flags=flags):
                        result = self.certify(header + claim, *flags)
                        self.assert_exit(result, code)
                        self.assertEqual(result.stdout, answer)

    def test_absent_options_are_the_problems(self):
        result = self.certify("x,y\n0\ny^3-1, x-y^2", "--order", "lex", "--verify")
        self.assertEqual(result.stdout, "reduced-basis\n")

    def test_the_problems_goals_are_not_part_of_the_claim(self):
        result = self.certify("x", "--verify", problem="x\n0\nx\ngoals: 1")
        self.assertEqual(result.stdout, "reduced-basis\n")

    def test_a_header_that_contradicts_the_problem(self):
        for claim, words in [
                ("y,x\n0\nx", [":1:1:", "variable"]), ("x,y,z\n0\nx", [":1:1:", "variables"]),
                ("x,y\n7\nx", [":2:1:", "characteristic"]),
                ("x,y\n0\norder: lex\nx", [":3:1:", "order"]),
                ("x,y\n0\nrank: 2\n[x,y]", [":3:1:", "rank"]), ("x,y\n0\n[x,y]", [":3:1:", "rank"]),
                ("x,y\n0\nmodule-order: top\nx", [":3:1:", "module-order"])]:
            with self.subTest(claim):
                self.assert_exit(self.certify(claim), 2, *words)


if __name__ == "__main__":
    unittest.main()
