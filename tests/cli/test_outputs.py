"""Outputs appear whole or not at all, whatever goes wrong."""

import os
import pty
import resource
import select
import shutil
import signal
import stat
import subprocess
import unittest

from support import BENCH, GBCERT, PATIENCE, TestCase, environment, gbcert

PROBLEM = "x,y\n0\nx^2-y, x*y-1\n"
BASIS = "x,y\n0\ny^2-x,\nx*y-1,\nx^2-y\n"
# Far longer than any test waits.
ENDLESS = [BENCH / "cyclic9-p31.ms", "--algorithm", "buchberger", "--threads", "1"]


class Outputs(TestCase):
    def setUp(self):
        super().setUp()
        self.problem = self.write("problem.ms", PROBLEM)
        self.answer = self.write("out/answer", "old")
        self.outputs = ["-o", self.answer, "--cert", self.folder / "out/cert"]

    def assert_untouched(self):
        self.assertEqual(os.listdir(self.folder / "out"), ["answer"])
        self.assertEqual(self.answer.read_text(), "old")

    def start(self, *arguments, **options):
        process = subprocess.Popen(list(map(str, arguments)), env=environment(), **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def test_a_file_is_replaced_through_its_link_and_keeps_its_mode(self):
        self.answer.chmod(0o640)
        link = self.folder / "link"
        link.symlink_to("out/answer")
        self.assert_exit(gbcert("gb", self.problem, "-o", link), 0)
        self.assertTrue(link.is_symlink())
        self.assertEqual(self.answer.read_text(), BASIS)
        self.assertEqual(stat.S_IMODE(self.answer.stat().st_mode), 0o640)
        self.assertEqual(os.listdir(self.folder / "out"), ["answer"])

    def test_a_fifo_is_written_directly(self):
        fifo = self.folder / "fifo"
        os.mkfifo(fifo)
        reader = os.open(fifo, os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        for flags in [], ["--verify"]:
            self.assert_exit(gbcert("gb", self.problem, "-o", fifo, *flags), 0)
            self.assertEqual(os.read(reader, 1000).decode(), BASIS)
        self.assertTrue(fifo.is_fifo())

    def test_both_outputs_may_be_thrown_away(self):
        result = gbcert("gb", self.problem, "-o", os.devnull, "--cert", os.devnull, "--verify")
        self.assert_exit(result, 0, "s VERIFIED")

    def test_an_output_may_not_be_an_input_or_the_other_output(self):
        os.link(self.problem, self.folder / "twin")
        for flags in ["-o problem.ms", "--cert twin", "-o new --cert out/../new", "--cert -",
                      "-o new --verify --db ./new"]:
            with self.subTest(flags):
                result = gbcert("gb", "problem.ms", *flags.split(), cwd=self.folder)
                self.assert_exit(result, 2, "is also")
        self.assertEqual(self.problem.read_text(), PROBLEM)
        self.assertFalse((self.folder / "new").exists())

    def test_a_bad_path_fails_before_the_work(self):
        for path in self.folder / "absent/answer", self.folder:
            self.assert_exit(gbcert("gb", *ENDLESS, "-o", path), 4, f"cannot write {path}")

    def test_a_full_disk(self):
        for flags in [], ["--verify"]:
            result = gbcert("gb", self.problem, "-o", self.answer, "--cert", "/dev/full", *flags)
            self.assert_exit(result, 4, "No space")
            self.assertNotIn("VERIFIED", result.stderr)
            self.assert_untouched()
        with open("/dev/full", "w") as full:
            self.assert_exit(gbcert("gb", self.problem, stdout=full), 4, "No space")
            self.assert_exit(gbcert("--help", stdout=full), 4, "No space")

    def test_a_file_that_cannot_grow(self):
        result = gbcert("gb", self.problem, *self.outputs,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9)))
        self.assert_exit(result, 4, "cannot write")
        self.assert_untouched()

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for flags in [], ["--verify"]:
            self.assert_exit(gbcert("gb", self.problem, *flags, stdout=writer), 4, "Broken pipe")

    def test_bad_input(self):
        self.assert_exit(gbcert("gb", "-", *self.outputs, stdin="x\n0\ny"), 2, "<stdin>:3:1:")
        self.assert_untouched()

    def test_the_limits_on_time_and_memory(self):
        for flag, value, word in ("--timeout", "0.2", "time limit"), ("--memory", "1M", "memory"):
            self.assert_exit(gbcert("gb", *ENDLESS, *self.outputs, flag, value), 4, word)
            self.assert_untouched()

    def test_a_signal_leaves_no_file_and_no_checker(self):
        """The checker's stand-in announces itself, so the signal comes while both drafts are full.
        Standard error ends only once it too is dead."""
        engine = shutil.copy(GBCERT, self.folder)
        self.write("gbcheck", "#!/bin/sh\necho ready >&2\nexec sleep 1000\n").chmod(0o755)
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL:
            with self.subTest(number.name):
                process = self.start(engine, "gb", self.problem, "--verify", *self.outputs,
                                     stderr=subprocess.PIPE, preexec_fn=heed_signals)
                self.assertEqual(process.stderr.readline(), b"ready\n")
                process.send_signal(number)
                process.communicate(timeout=PATIENCE)
                self.assertEqual(process.returncode, -number)
                self.assert_untouched()

    def test_progress_shows_on_a_terminal_and_is_erased(self):
        terminal, device = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.addCleanup(os.close, device)
        process = self.start(GBCERT, "gb", *ENDLESS, *self.outputs, stderr=device,
                             preexec_fn=heed_signals)
        self.assertRegex(read_until(terminal, b"\033[K"), rb"^\r\d+ s: degree \d+, basis \d+")
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)
        self.assertTrue(read_until(terminal, b"\r\033[K").endswith(b"\r\033[K"))
        self.assert_untouched()

    def test_progress_stays_out_of_a_pipe(self):
        result = gbcert("gb", *ENDLESS, "--timeout", "1.3")
        self.assertEqual(result.stderr, "gbcert: the time limit was reached\n")


def heed_signals():
    """A test runner in the background ignores some, and gbcert would respect that."""
    for number in signal.SIGINT, signal.SIGHUP:
        signal.signal(number, signal.SIG_DFL)


def read_until(descriptor, ending):
    seen = b""
    while not seen.endswith(ending) and select.select([descriptor], [], [], PATIENCE)[0]:
        seen += os.read(descriptor, 1)
    return seen


if __name__ == "__main__":
    unittest.main()
