"""What the command-line tests share: where the programs and the data are, and how to run them."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = (ROOT / os.environ.get("GBCERT_BUILD", "build")).resolve()
SHARED = (ROOT / os.environ.get("GBCERT_SHARED", "../shared")).resolve()
CASES = ROOT / "tests" / "cases"
BENCH = ROOT / "tests" / "bench" / "problems"
GBCERT = BUILD / "gbcert"
GBCHECK = BUILD / "gbcheck"

# Only a hang reaches this: no test asserts how long anything takes.
PATIENCE = 300

needs_shared = unittest.skipUnless(SHARED.is_dir(), "the shared data is absent")


def needs_program(name):
    """Skips a test unless the program is on the PATH."""
    return unittest.skipUnless(shutil.which(name), f"{name} is not installed")


def is_sanitized():
    """Whether the programs reserve more address space than any cap would leave them."""
    return any(mark in GBCERT.read_bytes() for mark in (b"__asan_init", b"__tsan_init"))


def environment(**changes):
    """The caller's environment without their own log."""
    inherited = {key: value for key, value in os.environ.items() if key != "GBCERT_DB"}
    return inherited | {key: str(value) for key, value in changes.items()}


def run(*arguments, stdin="", **options):
    """Runs a program to its end. `stdin` is text or bytes, and the outputs come back as text."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": environment(),
               "timeout": PATIENCE} | options
    data = stdin.encode() if isinstance(stdin, str) else stdin
    result = subprocess.run([str(argument) for argument in arguments], input=data, **options)
    result.stdout = (result.stdout or b"").decode(errors="replace")
    result.stderr = (result.stderr or b"").decode(errors="replace")
    return result


def gbcert(*arguments, **options):
    return run(GBCERT, *arguments, **options)


def gbcheck(*arguments, **options):
    return run(GBCHECK, *arguments, **options)


class TestCase(unittest.TestCase):
    """A test with an empty folder of its own, `self.folder`."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="gbcert-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        """Writes text or bytes to a file in the folder, and returns its path."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def assert_exit(self, result, code, *words):
        """Asserts the exit code, and that standard error holds each of the words."""
        self.assertEqual(result.returncode, code, result.stderr + result.stdout[:1000])
        for word in words:
            self.assertIn(word, result.stderr)
