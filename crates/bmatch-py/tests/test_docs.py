"""The examples in the manual and the docstrings run, and print what they show."""

import doctest
from pathlib import Path

import pytest

import bmatch

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize("page", ["docs/python.md", "crates/bmatch-py/README.md"])
def test_the_manual(page):
    # A closing fence would otherwise count as expected output.
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted > 0
    assert results.failed == 0


def test_the_package_docstring():
    results = doctest.testmod(bmatch)
    assert results.attempted > 0
    assert results.failed == 0
