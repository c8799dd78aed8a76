"""Each forged certificate is rejected for its own reason, in both modes."""

import re
import resource
import sys
import unittest

from support import GBCHECK, ROOT, TestCase, gbcheck, is_sanitized

sys.path.insert(0, str(ROOT / "tests" / "assurance"))
import generated  # noqa: E402
from reports import report_tests  # noqa: E402
from specimens import FORGED, MODES, check, forgeries  # noqa: E402


class Forged(TestCase):
    def assert_verdicts(self, specimens, modes=MODES):
        faults = []
        for specimen in specimens:
            arguments = specimen.save(self.folder)
            faults += [specimen.fault(*check(GBCHECK, arguments, mode), mode) for mode in modes]
        self.assertTrue(faults, "nothing was run")
        self.assertEqual([fault for fault in faults if fault], [])

    def test_each_forgery_is_rejected_for_its_reason(self):
        self.assert_verdicts(forgeries())

    def test_each_reason_of_the_specification_has_a_forgery(self):
        reasons = set(re.findall(r"`\[([a-z-]+)\]`", (ROOT / "certs" / "SPEC.md").read_text()))
        self.assertEqual({forgery.reason for forgery in forgeries()}, reasons - {"brackets"})

    def test_each_file_is_a_forgery_in_the_folder_of_its_reason(self):
        used = {FORGED / forgery.reason / (forgery.name.split("/")[1] + ".cert")
                for forgery in forgeries()}
        self.assertEqual({path for path in FORGED.rglob("*") if path.is_file()}, used)

    def test_an_error_is_found_in_every_lane_and_thread(self):
        self.assert_verdicts(generated.lanes())

    def test_errors_that_cancel_in_a_fixed_combination_are_found(self):
        self.assert_verdicts(generated.cancelling())

    def test_cancelling_errors_are_found_every_time(self):
        """One combination in place of 64 or 41 would pass about half or a third of these."""
        forged = [generated.wide_batch(p, 132, {3: 1, 67: -1}) for p in (2, 3)]
        self.assert_verdicts(forged, ["probabilistic"] * 30)

    def test_terms_at_the_edge_of_packing_stay_apart(self):
        self.assert_verdicts(generated.packed_keys())

    def test_tokens_are_limited_and_may_span_reads(self):
        self.assert_verdicts(generated.long_tokens())

    def test_a_rejection_names_its_place_and_is_logged(self):
        for name, passes in report_tests(self.folder).items():
            self.assertTrue(passes(GBCHECK), name)

    def test_no_proper_prefix_of_a_certificate_passes(self):
        whole = re.sub(" *#.*", "", (ROOT / "certs" / "example.cert").read_text()).strip() + "\n"
        for length in [*range(0, len(whole), 3), *range(len(whole) - 4, len(whole) + 1)]:
            result = gbcheck("gb", ROOT / "certs" / "example.ms", "-", stdin=whole[:length])
            self.assertEqual((result.returncode, result.stdout),
                             (3, "s REJECTED truncated\n") if length < len(whole)
                             else (0, "s VERIFIED gb exact\n"), whole[:length])

    def test_an_inadmissible_order_in_the_question_is_bad_input(self):
        result = gbcheck("gb", ROOT / "certs" / "example.ms", ROOT / "certs" / "example.cert",
                         "--order", "matrix([1,-1],[0,1])")
        self.assert_exit(result, 2, "not admissible")

    @unittest.skipIf(is_sanitized(), "a sanitizer needs more address space than the cap")
    def test_announced_sizes_are_refused_within_256_megabytes(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))

        announcing = [forgery for forgery in forgeries() if "/announces-" in forgery.name]
        self.assertIn("limit/announces-2-to-the-60-rows", [forgery.name for forgery in announcing])
        for forgery in announcing:
            for mode, flags in MODES.items():
                result = gbcheck(*forgery.save(self.folder), *flags, preexec_fn=cap)
                self.assertIsNone(forgery.fault(result.returncode, result.stdout, mode))
