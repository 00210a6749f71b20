"""Prints docs/glossary.md."""

import sys

from mbbc_core.viz.glossary.terms import glossary_page

sys.stdout.buffer.write(glossary_page().encode())
