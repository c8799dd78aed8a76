"""Problems large enough for every threaded path of both programs. `make test-races` runs these."""

from random_problems import square_system
from support import BENCH, TestCase, gbcert


class Threads(TestCase):
    def same_on_three_threads(self, problem, *flags):
        single = gbcert("gb", problem, "--threads", "1")
        several = gbcert("gb", problem, "--threads", "3", "--verify", *flags)
        self.assert_exit(several, 0, "s VERIFIED gb")
        self.assertEqual(several.stdout, single.stdout)

    def test_word_field(self):
        self.same_on_three_threads(self.write("p.ms", square_system(1, 32003, 10, 60).text()))

    def test_sparse_rows(self):
        self.same_on_three_threads(BENCH / "noon8-p31.ms", "--fast")

    def test_rows_so_long_that_a_wave_is_resolved_in_parts(self):
        self.same_on_three_threads(BENCH / "eco12-p31.ms", "--fast")

    def test_a_seed_repeats_a_run(self):
        certificates = [self.folder / f"{run}.cert" for run in range(3)]
        for certificate in certificates:
            result = gbcert("gb", BENCH / "katsura10-p31.ms", "-o", self.folder / "answer",
                            "--cert", certificate, "--threads", 3, "--seed", 1)
            self.assert_exit(result, 0)
        self.assertEqual(len({path.read_bytes() for path in certificates}), 1)

    def test_rationals(self):
        self.same_on_three_threads(BENCH / "cyclic6-q.ms")
        self.same_on_three_threads(BENCH / "katsura7-q.ms", "--fast")
