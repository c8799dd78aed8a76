"""Builds one mutant at a time in a copy of the checker, and looks for a test that it fails."""

import shutil
import subprocess
from pathlib import Path

import scratch
from entropy import entropy_tests
from generated import generated
from reports import report_tests
from specimens import MODES, boundaries, fixtures, forgeries

COMPILE = ["cc", "-std=c17", "-O0", "-w", "-pipe", "-fopenmp", "-D_GNU_SOURCE", "-I."]
LINK = ["cc", "-fopenmp", "-s"] + (["-fuse-ld=gold"] if shutil.which("ld.gold") else [])
WRAP = "-Wl,--wrap=main,--wrap=exit,--wrap=atexit,--wrap=pthread_create"
LIBRARIES = ["-lgmp", "-lsqlite3", "-lnettle"]
HEADER_USERS = ["field", "monomial", "order", "words"]  # of the code in algebra.h
SLOW = ("batch/", "tokens/")
LARGE = 1 << 20  # a certificate of this size tests the reader alone


class Bench:
    """The test that last killed a mutant is the first of `tests`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.checker = folder / "mutant"
        scratch.copy_sources(folder)
        scratch.make(folder, "-O0", "build/gbcheck")
        self.objects = [*folder.glob("build/obj/verify/*.o"), *folder.glob("build/obj/schema/*.o")]
        self.call(*COMPILE, "-c", Path(__file__).resolve().with_name("rerun.c"))
        self.call(*COMPILE, "verify/checker.h")  # precompiled, it is most of each compilation
        self.specimens = {f"{specimen.name} {mode}": (specimen, arguments, mode)
                          for i, specimen in enumerate(
                              boundaries() + forgeries() + fixtures() + generated())
                          for arguments in [specimen.save(folder / "cases" / str(i))]
                          for mode in MODES}
        self.others = entropy_tests(folder) | report_tests(folder)
        self.tests = sorted([*self.specimens, *self.others],
                            key=lambda test: (test in self.others or test.startswith(SLOW),
                                              not test.endswith("exact")))

    def call(self, *command: str | Path) -> bool:
        return not subprocess.run(command, cwd=self.folder, capture_output=True).returncode

    def build(self, file: str, source: str) -> bool:
        path = self.folder / "verify" / file
        stems = HEADER_USERS if path.suffix == ".h" else [path.stem]
        path.rename(self.folder / "original")
        path.write_text(source)
        # Including a changed header first keeps the precompiled one, which is stale, out of use.
        first = ["-include", str(path)] if path.suffix == ".h" else []
        built = self.call(*COMPILE, *first, "-c", *(f"verify/{stem}.c" for stem in stems))
        path.unlink()
        (self.folder / "original").rename(path)
        objects = [Path(path.name) if path.stem in stems else path for path in self.objects]
        return built and self.call(*LINK, WRAP, "rerun.o", *objects, *LIBRARIES,
                                   "-o", self.checker)

    def passes(self, test: str, file: str, runner: "subprocess.Popen[bytes]") -> bool:
        if test.startswith("entropy/large") and file != "integers.c":
            return True
        if test in self.others:
            return self.others[test](self.checker)
        specimen, arguments, mode = self.specimens[test]
        large = len(specimen.certificate) > LARGE
        if large and file != "tokens.c":
            return True
        assert runner.stdin and runner.stdout
        words = ["5" if large else "1", *arguments, *MODES[mode], "--threads=2", "--timeout=300"]
        runner.stdin.write("\t".join(words).encode() + b"\n")
        runner.stdin.flush()
        lines = [runner.stdout.readline()]
        while lines[-1] and not lines[-1].startswith(b"status: "):
            lines.append(runner.stdout.readline())
        try:
            status, output = int(lines[-1].split()[1]), b"".join(lines[:-1])[:-1]
            return not specimen.fault(status, output.decode(), mode)
        except (ValueError, IndexError):  # it has crashed, or its answer is unreadable
            return False

    def killer(self, file: str, likely: list[str]) -> str | None:
        known = [test for test in likely if test in self.specimens or test in self.others]
        with subprocess.Popen([self.checker], env={"OMP_WAIT_POLICY": "passive"},
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as runner:
            for test in dict.fromkeys(known + self.tests):
                if not self.passes(test, file, runner):
                    self.tests.insert(0, self.tests.pop(self.tests.index(test)))
                    return test
        return None
