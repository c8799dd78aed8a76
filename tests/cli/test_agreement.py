"""Algorithms, kernels, thread counts and seeds agree, and large primes agree with SymPy."""

import sympy
from random_problems import mixed_problem, square_system
from support import TestCase, gbcert


def kernels():
    """Those that this processor runs."""
    return [
        name
        for name in ["portable", "avx2", "avx512"]
        if gbcert("gb", "-", "--kernel", name, stdin="x\n7\nx").returncode == 0
    ]


class Agreement(TestCase):
    def agree(self, problem, variations):
        """The checker proves the first answer, and all others must be the same bytes."""
        path = self.write("problem.ms", problem.text())
        proved = gbcert("gb", path, "--verify")
        self.assert_exit(proved, 0, "s VERIFIED gb exact")
        for seed, flags in enumerate(variations):
            with self.subTest(characteristic=problem.characteristic, flags=flags):
                result = gbcert("gb", path, "--seed", seed, *flags)
                self.assert_exit(result, 0)
                self.assertEqual(result.stdout, proved.stdout)

    def test_word_primes(self):
        variations = [
            ["--algorithm", "f4", "--kernel", kernel, "--threads", threads]
            for kernel in kernels()
            for threads in [1, 2, 3]
        ]
        self.assertGreaterEqual(len(variations), 3)
        for prime in [2, 3, 32003, 2**31 - 1]:
            for seed in range(2):
                self.agree(
                    square_system(seed, prime, 6, 12), variations + [["--algorithm", "buchberger"]]
                )
            self.agree(square_system(0, prime, 9, 50), variations)

    def test_rationals(self):
        variations = [
            ["--kernel", kernel, "--threads", threads] for kernel in kernels() for threads in [1, 3]
        ]
        for seed in range(3):
            self.agree(square_system(seed, 0, 5, 8), variations + [["--algorithm", "buchberger"]])

    def assert_like_sympy(self, problem, order, flags):
        problem.order, problem.goals = order, []
        result = gbcert("gb", "-", "--verify", *flags, stdin=problem.text())
        self.assert_exit(result, 0, "s VERIFIED gb")
        names, prime = sympy.symbols(problem.names), problem.characteristic

        def read(text):
            return sympy.Poly(text.rstrip(",").replace("^", "**"), *names, modulus=prime)

        order = order.replace("deglex", "grlex")
        generators = [f for f in map(read, problem.generators) if not f.is_zero]
        expected = sympy.groebner(generators, *names, modulus=prime, order=order).polys
        ours = [read(line) for line in result.stdout.splitlines()[2:] if ":" not in line]
        self.assertCountEqual(
            ours, [g.mul_ground(pow(int(g.LC(order)), -1, prime)) for g in expected]
        )

    def test_large_primes_agree_with_sympy(self):
        for seed in range(36):
            prime = [2**31 + 11, 2**61 - 1, 2**255 - 19][seed % 3]
            problem = (
                mixed_problem(seed, [prime], modules=False)
                if seed % 2
                else square_system(seed, prime, 3, 5)
            )
            flags = [
                "--algorithm",
                ["f4", "buchberger"][seed // 18],
                "--proof",
                ["compact", "full"][seed // 9 % 2],
            ] + ["--fast"] * (seed // 2 % 2)
            with self.subTest(seed=seed):
                self.assert_like_sympy(problem, ["grevlex", "deglex", "lex"][seed // 3 % 3], flags)
