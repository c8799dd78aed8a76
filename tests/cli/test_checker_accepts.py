"""Honest certificates are verified with the true answer, in both modes."""

import sys
import unittest
from itertools import product

from support import GBCHECK, ROOT, TestCase, is_sanitized

sys.path.insert(0, str(ROOT / "tests" / "assurance"))
import generated  # noqa: E402
from entropy import entropy_tests  # noqa: E402
from specimens import ACCEPTED, MODES, boundaries, check, fixtures  # noqa: E402

TASKS = ["gb", "syz", "eliminate", "nf", "member", "radical", "lift", "certify"]


class Accepts(TestCase):
    def assert_verified(self, specimens):
        faults = []
        for specimen in specimens:
            self.assertIsNone(specimen.reason)
            arguments = specimen.save(self.folder)
            faults += [specimen.fault(*check(GBCHECK, arguments, mode), mode) for mode in MODES]
        self.assertTrue(faults, "nothing was run")
        self.assertEqual([fault for fault in faults if fault], [])

    def test_certificates_at_the_boundary_of_each_condition(self):
        self.assertEqual(len(boundaries()), len(list(ACCEPTED.iterdir())))
        self.assert_verified(boundaries())

    def test_lists_sorted_by_the_keys_of_the_specification(self):
        self.assert_verified(generated.orders())

    def test_version_1_certificates(self):
        self.assert_verified(fixtures())

    def test_version_1_certificates_have_each_task_field_and_proof_level(self):
        headers = {tuple(fixture.certificate.decode().split()[2:5]) for fixture in fixtures()}
        fields = [f"{p:x}" for p in (0, 2, 3, 32003, 2**31 - 1, 2**61 - 1)]
        self.assertLessEqual(set(product(TASKS, ("compact", "full"), fields)), headers)
        self.assertTrue(any(b"dehomogenise" in fixture.certificate for fixture in fixtures()))

    @unittest.skipIf(is_sanitized(), "a sanitizer must be the first library to be loaded")
    def test_the_fast_mode_rests_on_enough_draws_from_the_system(self):
        for name, passes in entropy_tests(self.folder).items():
            self.assertTrue(passes(GBCHECK), name)
