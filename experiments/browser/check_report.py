#!/usr/bin/env python3
"""Test reports in headless Chromium: they load offline, tables fit and sort, labels have room."""

import argparse
import html
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# Blocks every request, and so reveals a page that is not self-contained.
POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--window-size=1100,900",
    "--virtual-time-budget=5000",
    "--dump-dom",
]


def faults_of(page: Path, browser: str) -> list[str]:
    """Open a copy of the page with checks.js in it, and return what that finds."""
    checks = Path(__file__).with_name("checks.js").read_text(encoding="utf-8")
    policy = f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">'
    text = page.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy = Path(folder, "report.html")
        probed = text.replace("<title>", f"{policy}<script>{checks}</script><title>", 1)
        copy.write_text(probed, encoding="utf-8")
        command = [browser, *FLAGS, f"--user-data-dir={folder}/profile", copy.as_uri()]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            # Chromium refuses to start as root without this.
            command.append("--no-sandbox")
        run = subprocess.run(
            command, capture_output=True, encoding="utf-8", timeout=300, check=False
        )
    found = re.search(r'<pre id="faults">(\[.*\])</pre>', run.stdout)
    if not found:
        return [f"the checks did not finish: {run.stderr[-500:]}"]
    return [str(fault) for fault in json.loads(html.unescape(found[1]))]


def main() -> int:
    """Check each page named on the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="+", type=Path, metavar="report.html")
    parser.add_argument("--browser", default="chromium", help="its name or path")
    args = parser.parse_args()
    browser = shutil.which(args.browser)
    if browser is None:
        parser.error(f"{args.browser} was not found; install it, or pass --browser")
    failed = False
    for page in args.pages:
        if not page.is_file():
            parser.error(f"{page} is not a file")
        faults = faults_of(page, browser)
        failed |= bool(faults)
        for fault in faults or ["ok"]:
            print(f"{page}: {fault}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
