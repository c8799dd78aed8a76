"""Traced proofs and changes of order: both modes of the checker accept them, each route is taken
where the structure calls for it, and Singular agrees with the answers."""

import os
import random
import re
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import singular_oracle
from random_problems import MODULE_ORDERS, Problem, block_rows, order, polynomial, square_system
from support import BENCH, CASES, ROOT, TestCase, gbcert, gbcheck, needs_program

sys.path.append(str(ROOT / "tests" / "bench"))
import applied  # noqa: E402

FIRST_SEED = int(os.environ.get("GBCERT_FIRST_SEED", "0"))
PROBLEMS = int(os.environ.get("GBCERT_RANDOM_PROBLEMS", "300")) // 8
SECOND_VERSION = {"traced", "reorder", "regular"}


def form(rng, names, degree, terms):
    return "".join(f"{rng.randint(-9, 9) or 1:+}*" + "*".join(rng.choices(names, k=degree))
                   for _ in range(terms)).lstrip("+")


def problem_for_a_second_order(seed):
    """A task and a problem that is too large for the direct route to finish in its first turn."""
    rng = random.Random(seed)
    kind = ["points", "curve", "homogeneous", "parametrised", "syzygies"][seed % 5]
    names = list("xyzw" if kind in ("points", "homogeneous", "parametrised") else "xyz")
    problem = Problem(names, [0, 32003, 0, 3, 2**31 - 1, 0, 2][seed % 7], *order(rng, len(names)))
    problem.module_order, problem.eliminate = rng.choice(MODULE_ORDERS), rng.randint(1, 2)
    if rng.random() < 0.5:
        problem.order, problem.rows = "lex", block_rows("lex", 0, len(names), len(names))
    if kind == "points":
        problem.generators = [polynomial(rng, names, 2, 12) for _ in names]
    elif kind == "curve":
        problem.generators = [polynomial(rng, names, 3, 7) for _ in range(2)]
    elif kind == "homogeneous":
        problem.generators = [form(rng, names, degree, 6) for degree in (2, 2, 3)]
    elif kind == "parametrised":
        problem.eliminate = 1
        problem.generators = [f"{x}-({polynomial(rng, names[:1], 7, 4)})" for x in names[1:]]
    else:
        problem.rank = 2
        problem.generators = [f"[{polynomial(rng, names, 2, 2)},{polynomial(rng, names, 2, 2)}]"
                              for _ in range(3)]
    return "syz" if kind == "syzygies" else rng.choice(["gb", "eliminate"]), problem


class Routes(TestCase):
    def prove(self, task, problem, *flags, modes=("exact", "probabilistic"), name="certificate"):
        """The answer and the words of its certificate, which passes in each of the modes."""
        certificate = self.folder / name
        result = gbcert(task, problem, "--cert", certificate, "--threads", "1", *flags)
        code = int("not-member" in result.stdout)
        context = f"{task} {flags}\n{problem.read_text()[:2000]}"
        self.assertEqual(result.returncode, code, context + result.stderr)
        for mode in modes:
            fast = ["--fast"] * (mode == "probabilistic")
            check = gbcheck(task, problem, certificate, "-o", "-", "--threads", "1", *fast)
            self.assertEqual(check.stdout, f"{result.stdout}s VERIFIED {task} {mode}\n",
                             context + check.stderr)
        words = certificate.read_text().split()
        self.assertEqual(words[1], "2" if SECOND_VERSION & set(words) else "1", context)
        return result.stdout, words

    def notes(self, task, text, *flags):
        result = gbcert(task, "-", "--verbose", "--verify", "--fast", *flags, stdin=text)
        self.assert_exit(result, 0, "s VERIFIED")
        return result.stdout, result.stderr

    def test_every_case_is_traced(self):
        traced = Counter()
        for task in "gb", "syz", "eliminate", "nf", "member":
            for answer in sorted(CASES.glob(f"*.{task}")):
                with self.subTest(answer.name):
                    text, words = self.prove(task, answer.with_suffix(".ms"), "--proof", "traced")
                    self.assertEqual(text, answer.read_text())
                    characteristic = words[5 if words[3] == "traced" else 4]
                    self.assertEqual(words[3], "traced" if characteristic == "0" else "compact")
                    traced[task] += "trace" in words
        self.assertEqual(len(+traced), 5, traced)

    @needs_program("Singular")
    def test_second_orders_agree_with_singular(self):
        def solve(seed):
            task, problem = problem_for_a_second_order(seed)
            path, rules = self.write(f"{seed}.ms", problem.text()), set()
            plain = gbcert(task, path, "--threads", "1").stdout
            for level in "compact", "full" if problem.characteristic else "traced":
                text, words = self.prove(task, path, "--proof", level, "--seed", seed,
                                         name=f"{seed}.cert")
                self.assertEqual(text, plain, problem.text())
                rules |= {(words[3], problem.characteristic == 0, rule)
                          for rule in {"count", "series", "refine"} & set(words)}
            return (seed, problem, {task: plain}), rules

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            cases, rules = zip(*pool.map(solve, range(FIRST_SEED, FIRST_SEED + PROBLEMS)))
        verdicts = singular_oracle.judge(cases, singular_oracle.check_in_two_orders, start="")
        self.assertEqual(len(verdicts), PROBLEMS)
        self.assertEqual([label for label, right in verdicts.items() if not right], [])
        if PROBLEMS < 5 * 7:  # too few for each kind in each field
            return
        self.assertEqual(set().union(*rules), {
            (level, rational, rule) for rule in ("count", "series", "refine")
            for level, rational in [("compact", False), ("compact", True), ("traced", True)]})

    def test_generic_systems_need_no_s_pairs(self):
        """Nine general quadrics meet in 2^9 points, by Bezout's theorem."""
        for characteristic, flags in (32003, []), (2**64 - 59, []), (0, ["--proof", "traced"]):
            path = BENCH / "katsura8-q.ms"
            if characteristic:
                path = self.write("p.ms", square_system(1, characteristic, 9, 200).text())
                self.assertIn("solutions: 512", gbcert("gb", path, "--dimension").stderr)
            modes = ["probabilistic"] + ["exact"] * (characteristic > 0)
            _, words = self.prove("gb", path, *flags, modes=modes)
            self.assertEqual({"regular", "pair"} & set(words), {"regular"})

    def test_the_regular_rule_serves_other_tasks_and_fewer_generators(self):
        problem = square_system(2, 32003, 9, 200)
        problem.goals = ["x0^3", "x8^9+1"]
        self.assertIn("regular", self.prove("nf", self.write("goals.ms", problem.text()))[1])
        problem.goals, problem.order = [], "lex"
        _, words = self.prove("gb", self.write("lex.ms", problem.text()))
        self.assertLessEqual({"regular", "reorder"}, set(words))
        problem = square_system(2, 32003, 10, 200)
        problem.generators.pop()
        self.assertIn("regular", self.prove("gb", self.write("curve.ms", problem.text()))[1])

    def test_other_systems_keep_the_criterion(self):
        """Too many generators, a dependent one, a degree that falls, and a full proof."""
        doubled, dependent = square_system(3, 32003, 9, 200), square_system(3, 32003, 10, 200)
        full = self.write("full.ms", doubled.text())
        doubled.generators.append(doubled.generators[0])
        dependent.generators[-1] = f"x0*({dependent.generators[0]})"
        for path, flags in [(self.write("doubled.ms", doubled.text()), []),
                            (self.write("dependent.ms", dependent.text()), []),
                            (BENCH / "cyclic7-p31.ms", []), (full, ["--proof", "full"])]:
            _, words = self.prove("gb", path, *flags, modes=["probabilistic"])
            self.assertEqual({"regular", "criterion"} & set(words), {"criterion"}, path)

    def test_the_declared_sugar_is_the_least(self):
        problem = BENCH / "cyclic6-q.ms"
        _, words = self.prove("gb", problem, "--proof", "traced", modes=["probabilistic"])
        words[4] = str(int(words[4]) - 1)
        lowered = self.write("lowered", " ".join(words) + "\n")
        self.assertEqual(gbcheck("gb", problem, lowered, "--fast").stdout, "s REJECTED sugar\n")

    def test_a_sugar_that_needs_too_long_a_prime_gives_a_compact_proof(self):
        names = [f"x{i}" for i in range(60)]
        for exponent, level in (1000, "traced"), (10**9, "compact"):
            text = f"{','.join(names)}\n0\n2*x0^{exponent}-x1\n"
            answer, words = self.prove("gb", self.write("tall.ms", text), "--proof", "traced")
            self.assertEqual(answer.splitlines()[2:], [f"x0^{exponent}-1/2*x1"])
            self.assertEqual(words[3], level)

    def test_only_the_answer_has_numbers(self):
        task, text = applied.problems()["patch-2-2"]
        answer, words = self.prove(task, self.write("patch.ms", text), "--proof", "traced",
                                   modes=["probabilistic"])
        self.assertEqual(len(answer.splitlines()[2:]), 1)
        self.assertEqual(words.count("element"), 2 + 3)  # its name, its mark, and the generators
        self.assertIn("x^8", answer)  # a patch of bidegree (m, n) has degree 2mn

    def test_fast_checks_are_traced_and_exact_ones_are_not(self):
        problem, certificate = BENCH / "cyclic6-q.ms", self.folder / "certificate"
        for flags, header in ([], "gbcert 1 gb compact"), (["--fast"], "gbcert 2 gb traced"):
            result = gbcert("gb", problem, "--cert", certificate, "--verify", *flags)
            self.assert_exit(result, 0, "s VERIFIED")
            self.assertTrue(certificate.read_text().startswith(header))

    def test_a_claim_about_an_ode_model_is_judged(self):
        task, text = applied.problems()["ident-mammillary-3"]
        result = gbcert(task, "-", "--verify", "--fast", stdin=text)
        self.assert_exit(result, 0, "s VERIFIED")
        claim = self.write("claim", result.stdout)
        judged = gbcert("certify", "-", claim, "--verify", "--fast", stdin=text)
        self.assert_exit(judged, 0, "s VERIFIED certify")
        self.assertIn("reduced-basis", judged.stdout)

    def test_the_small_numbers_of_a_long_run_are_guessed(self):
        task, text = applied.problems()["ident-reactions-5-2"]
        answer, notes = self.notes(task, text)
        self.assertIn("with the guess the run is short", notes)
        self.assertEqual(gbcert(task, "-", stdin=text).stdout, answer)

    def test_the_pairs_of_a_sparse_basis_are_divided(self):
        """The 2 x 2 minors of a generic matrix are a basis."""
        names = [f"x{i}{j}" for i in range(3) for j in range(5)]
        minors = [f"x{a}{c}*x{b}{d}-x{a}{d}*x{b}{c}" for a, b in combinations(range(3), 2)
                  for c, d in combinations(range(5), 2)]
        for characteristic in 0, 2, 32003:
            text = f"{','.join(names)}\n{characteristic}\n{','.join(minors)}\n"
            answer, notes = self.notes("gb", text)
            self.assertEqual(len(answer.splitlines()[2:]), len(minors))
            self.assertRegex(notes, r"criterion: (\d+) of \1 pairs, \d+ rows, sparse")

    def test_five_points_give_ten_poses(self):
        for name, count in ("pose-5-points", 10), ("pose-6-points-focal-lex", 15):
            task, text = applied.problems()[name]
            result = gbcert(task, "-", "--verify", "--fast", "--dimension", stdin=text)
            self.assert_exit(result, 0, "s VERIFIED", f"solutions: {count}\n")

    def test_a_triangular_system_is_substituted(self):
        chain = ",\n".join([f"p{i + 1}-p{i}^2-c" for i in range(1, 6)] + ["p1-p6^2-c"])
        answer, notes = self.notes("gb", f"p6,p5,p4,p3,p2,p1,c\n0\norder: lex\n{chain}\n")
        self.assertIn("nearly triangular", notes)
        self.assertEqual(re.findall(r"^p\d(?:\^\d+)?", answer, re.M)[1:],
                         ["p1^64", "p2", "p3", "p4", "p5", "p6"])

    def test_a_homogeneous_parametrisation_needs_no_first_completion(self):
        text = "s,t,x,y,z\n7\neliminate: 2\nx-s^2-t^2,y-s*t,z-t^2\n"
        answer, notes = self.notes("eliminate", text)
        self.assertIn("define variables", notes)
        self.assertEqual(answer.splitlines()[2:], ["y^2-x*z+z^2"])

    def test_a_monomial_curve_is_proved_without_its_pairs(self):
        for characteristic, factor in (0, 1), (0, 2), (7, 2):
            text = (f"t,x,y,z\n{characteristic}\norder: lex\neliminate: 1\n"
                    f"x-{factor}*t^704,y-t^301,z-t^403\n")
            answer, words = self.prove("eliminate", self.write("curve.ms", text))
            self.assertEqual(answer.splitlines()[3:],
                             ["y^403-z^301,", "x-y*z" if factor == 1 else "x-2*y*z"])
            self.assertIn("series", words)

    def test_the_time_limit_names_fast_once_the_answer_is_known(self):
        task, text = applied.problems()["ident-mammillary-4"]
        known = gbcert(task, "-", "--verify", "--timeout", "3", stdin=text)
        self.assert_exit(known, 4, "answer was found", "--fast")
        unknown = gbcert("gb", BENCH / "cyclic9-p31.ms", "--verify", "--timeout", "0.05")
        self.assert_exit(unknown, 4, "time limit")
        self.assertNotIn("--fast", unknown.stderr)
