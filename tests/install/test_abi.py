"""Programs built against an earlier release keep working."""
import sys
import unittest

import abi
from support import ROOT

RECORDED = abi.parse(abi.RECORD.read_text())


@unittest.skipUnless(sys.maxsize > 2 ** 32, "the record is for 64-bit machines")
class Headers(unittest.TestCase):
    maxDiff = None

    def test_they_match_the_record(self):
        today = abi.describe(ROOT / "include")
        self.assertEqual(abi.breaks(RECORDED, today), [])
        self.assertEqual(today, RECORDED, "record the additions: python3 tests/install/abi.py")


class Rules(unittest.TestCase):
    def breaks(self, changes):
        return abi.breaks(RECORDED, {**RECORDED, **changes})

    def grow(self, struct, overlap=0):
        size = abi.number(RECORDED[f"struct {struct}"])
        return self.breaks({f"struct {struct}": f"{size + 8} bytes",
                            f"{struct}.more": f"{size - overlap} int"})

    def test_additions_are_safe(self):
        self.assertFalse(self.breaks({"rz_more": "void (void)", "RZ_SHOW_MORE": "7 rz_show"}))
        self.assertFalse(self.grow("rz_frame"))
        self.assertFalse(self.grow("rz_pixel_event"))

    def test_other_changes_are_caught(self):
        self.assertTrue(self.grow("rz_view"))
        self.assertTrue(self.grow("rz_load_options", overlap=4))
        self.assertTrue(self.breaks({"RZ_OK": "1 rz_status"}))
        self.assertTrue(self.breaks({"rz_version": "int (void)"}))
        self.assertTrue(self.breaks({"rz_rect.x": "0 float"}))
        self.assertTrue(abi.breaks({**RECORDED, "rz_less": "void (void)"}, RECORDED))
