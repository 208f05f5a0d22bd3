# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

"""Runs the tutorial's commands, and compares what they print with the page.

The arguments are the khcore program, the page, and optionally a folder in
which to keep the files that the commands write.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CONSOLE_BLOCK = re.compile(r"^\[source,console\]\n----\n(.*?)^----$",
                           re.MULTILINE | re.DOTALL)
# A command goes on after a line that ends in a backslash or a pipe.
COMMAND = re.compile(r"^\$ ((?:.*[\\|]\n)*.*)\n", re.MULTILINE)


def steps(page: str) -> list[tuple[str, str]]:
    """Each command of the page, with the output that follows it."""
    parts = COMMAND.split("".join(CONSOLE_BLOCK.findall(page)))
    return list(zip(parts[1::2], parts[2::2]))


class Tutorial(unittest.TestCase):
    def test_each_command_prints_what_the_page_shows(self) -> None:
        page = Path(sys.argv[2]).read_text(encoding="utf-8")
        self.assertEqual(len(steps(page)), page.count("\n$ "))
        self.assertGreater(len(steps(page)), 0)

        folders = [Path(sys.argv[1]).parent, Path(sys.executable).parent]
        path = os.pathsep.join([*map(str, folders), os.environ["PATH"]])
        with tempfile.TemporaryDirectory() as scratch:
            folder = sys.argv[3] if len(sys.argv) > 3 else scratch
            for command, expected in steps(page):
                printed = subprocess.check_output(
                    ["bash", "-o", "pipefail", "-ec", command], cwd=folder,
                    env={**os.environ, "PATH": path, "LC_ALL": "C"}, text=True)
                self.assertEqual(printed, expected, command)


if __name__ == "__main__":
    if shutil.which("neato") is None:
        print("skipped: it needs Graphviz")
    else:
        unittest.main(argv=sys.argv[:1])
