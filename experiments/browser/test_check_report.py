"""The browser check finds each fault that is planted in a sound report."""

import shutil
import tempfile
import unittest
from pathlib import Path

from check_report import faults_of

SOUND = Path(__file__).parents[2] / "reports/published/constants/report.html"

PLANTED = [
    ("</td>", '<div style="width: 2000px"></div></td>', "a table overflows"),
    ("</h1>", "</h1>" + "<p>Preamble.</p>" * 30, "is not on the first screen"),
    ("</h1>", '</h1><img src="plot.png">', "needs "),
    ("</text>", " and so on" * 40 + "</text>", "is clipped"),
    ("</svg>", '<path stroke="red" d="M0,90 900,90"/></svg>', "lies on the data"),
]


class PlantedFaults(unittest.TestCase):
    def test_each_is_found(self) -> None:
        sound = SOUND.read_text(encoding="utf-8")
        for old, new, fault in PLANTED:
            with self.subTest(fault), tempfile.TemporaryDirectory() as folder:
                page = Path(folder, "report.html")
                page.write_text(sound.replace(old, new, 1), encoding="utf-8")
                found = faults_of(page, shutil.which("chromium") or "chromium")
                self.assertIn(fault, " ".join(found))
