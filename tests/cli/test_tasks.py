"""Answers that mathematics gives, at the edges of each task and at scale."""

from random_problems import square_system
from support import BENCH, TestCase, gbcert, gbcheck


class Tasks(TestCase):
    def answer(self, task, problem, *flags, code=0):
        """The lines of the verified answer, after the variables and the characteristic."""
        result = gbcert(task, "-", "--verify", *flags, stdin=problem)
        self.assert_exit(result, code, f"s VERIFIED {task}")
        lines = [line.rstrip(",") for line in result.stdout.splitlines()]
        return lines if task in ("member", "radical") else lines[2:]

    def test_thousands_of_variables(self):
        count = 3000
        names = [f"x{i}" for i in range(count)]
        chain = [f"{a}-{b}" for a, b in zip(names, names[1:])]
        for characteristic in [0, 32003]:
            header = f"{','.join(names)}\n{characteristic}\n"
            self.assertEqual(
                self.answer("gb", header + ",\n".join(chain + [f"{names[-1]}^2-2"])),
                [f"{x}-{names[-1]}" for x in reversed(names[:-1])] + [f"{names[-1]}^2-2"],
            )
            booleans = [f"{x}^2-{x}" for x in names]
            self.assertEqual(
                self.answer("gb", header + ",\n".join(booleans), "--order", "lex")[1:],
                booleans[::-1],
            )
            question = header + ",\n".join(chain) + f"\ngoals:\nx0^2-x1*{names[-1]},\nx0"
            self.assertEqual(self.answer("member", question, code=1), ["member", "not-member"])

    def test_high_degrees(self):
        self.assertEqual(self.answer("gb", "x\n65537\nx^65537-x,\nx^2-3"), ["1"])  # 3 is no square
        self.assertEqual(self.answer("gb", "x\n65537\nx^65537-x,\nx^2-2"), ["x^2-2"])
        self.assertEqual(
            self.answer("gb", "x,y\n65537\norder: lex\nx^65537-x,\ny^65537-y,\nx-y"),
            ["order: lex", "y^65537-y", "x-y"],
        )
        self.assertEqual(self.answer("nf", "x\n0\nx^65537-x\ngoals:\nx^131074"), ["x^2"])
        self.assertEqual(self.answer("radical", "x,y\n0\nx^3001\ngoals:\nx^2*y"), ["member 1501"])

    def test_a_degree_past_the_limit_is_no_answer(self):
        result = gbcert("gb", "-", stdin="x,y\n7\nx^2000000000*y-1,\nx*y^2000000000-1")
        self.assert_exit(result, 4, "degree")
        self.assertEqual(result.stdout, "")

    def test_the_whole_module_stops_the_run(self):
        katsura = (BENCH / "katsura12-p31.ms").read_text()
        self.assertEqual(self.answer("gb", katsura + ",\nx0,\nx0-1"), ["1"])
        self.assertEqual(
            self.answer("gb", "x\n0\n[x,1],\n[x+1,1],\n[x^9,x^7+2]"), ["rank: 2", "[1,0]", "[0,1]"]
        )

    def test_no_generators(self):
        empty = "x\n0\ngoals:\n0,\nx"
        self.assertEqual(self.answer("syz", empty), ["rank: 0"])
        self.assertEqual(self.answer("nf", empty), ["0", "x"])
        self.assertEqual(self.answer("radical", empty, code=1), ["member 1", "not-member"])
        self.assertEqual(self.answer("lift", empty, code=1), ["rank: 0", "0", "not-member"])

    def test_the_change_matrix(self):
        for characteristic in [0, 2, 32003]:
            self.assertEqual(
                self.answer("lift", f"x,y\n{characteristic}\nx+y,\n0,\ny")[1], "[0,0,1]"
            )
        # The syzygy has degree 3, so the cofactors of least degree are unique.
        self.assertEqual(
            self.answer("lift", "x\n0\nx^3+1,\nx^2+1"),
            ["rank: 2", "[1/2*x+1/2,-1/2*x^2-1/2*x+1/2]"],
        )

    def test_the_change_matrix_of_a_run_with_many_steps(self):
        cyclic = (BENCH / "cyclic6-q.ms").read_text().replace("\n0\n", "\n32003\n", 1)
        self.assertEqual(len(self.answer("lift", cyclic)[1:]), 45)
        for characteristic in [0, 32003]:
            system = square_system(1, characteristic, 4, 9).text()
            self.assertEqual(len(self.answer("lift", system)), 1 + len(self.answer("gb", system)))

    def test_implicitising_a_curve(self):
        cubic = "t,x,y,z\n0\neliminate: 1\nx-t,\ny-t^2,\nz-t^3"
        self.assertEqual(self.answer("eliminate", cubic), ["y^2-x*z", "x*y-z", "x^2-y"])

    def test_lex_of_katsura_is_in_shape_position(self):
        problem = (BENCH / "katsura7-q.ms").read_text().replace("\n0\n", "\n2147483647\n", 1)
        basis = self.answer("gb", problem, "--order", "lex")[1:]
        leads = [line.replace("-", "+").split("+")[0] for line in basis]
        self.assertEqual(leads, ["x7^128"] + [f"x{i}" for i in reversed(range(7))])

    def test_dimension_in_both_programs(self):
        path = (
            ",".join(f"x{i}" for i in range(40))
            + "\n2\n"
            + ",".join(f"x{i}*x{i + 1}" for i in range(39))
        )
        expected = {
            (BENCH / "cyclic7-p31.ms").read_text(): "dimension: 0\nsolutions: 924\n",
            "x,y,z\n0\nx*y,\nx*z": "dimension: 2\n",
            "x,y\n0\n": "dimension: 2\n",
            "x\n0\n2": "dimension: -1\nsolutions: 0\n",
            "x,y\n5\n[x,0],[y^2,0],[0,x^3],[0,x*y],[0,y^2]": "dimension: 0\nsolutions: 6\n",
            f"x,y,z\n7\nx^{10**9},y^{10**9},z^{10**9}": f"dimension: 0\nsolutions: {10**27}\n",
            path: "dimension: 20\n",
        }
        certificate = self.folder / "certificate"
        for text, report in expected.items():
            problem = self.write("problem.ms", text)
            self.assertEqual(
                gbcert("gb", problem, "--dimension", "--cert", certificate).stderr, report
            )
            self.assertEqual(gbcheck("gb", problem, certificate, "--dimension").stderr, report)

    def test_each_route_over_q(self):
        problem, certificate = BENCH / "cyclic6-q.ms", self.folder / "certificate"
        for proof, homogenises in [("compact", True), ("full", False)]:
            result = gbcert(
                "gb", problem, "--proof", proof, "--cert", certificate, "--verify", "--fast"
            )
            self.assert_exit(result, 0, "s VERIFIED")
            self.assertEqual("homogenise" in certificate.read_text(), homogenises)

    def test_a_seed_repeats_a_run(self):
        def certificate(seed):
            return gbcert(
                "gb",
                BENCH / "cyclic6-q.ms",
                "--seed",
                seed,
                "--threads",
                "1",
                "--cert",
                "-",
                "-o",
                "/dev/null",
            ).stdout

        self.assertEqual(certificate(1), certificate(1))
        self.assertNotEqual(certificate(1), certificate(2))

    def test_unneeded_steps_are_trimmed(self):
        problem = (BENCH / "cyclic7-p31.ms").read_text()
        first, second = [line.rstrip(",") for line in problem.splitlines()[2:4]]
        question = f"{problem}\ngoals:\n({first})^2+({second})*({second})"
        proof = gbcert("member", "-", "--cert", "-", "-o", "/dev/null", stdin=question).stdout
        self.assertIn("\nmember 0\n", proof)
        self.assertLess(len(proof), 10000)
