"""Runs the kzero commands of the README and the manual, each page in a scratch folder.

Commands in a ```sh block must succeed. In a ```console block a command follows "$ ", and must print
what is shown after it, where "..." stands for any text. Other lines are skipped, and so is a block
that comes right after the line <!-- not run -->. A command must exit with 0, unless it ends in a
comment such as "# exit status 2".
"""
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^( *<!-- not run -->\s*?\n)?( *)```(\w*)\n(.*?)^ *```$", re.M | re.S)
KZERO_COMMAND = re.compile(r"(^|\| *)kzero( |$)")


def examples(page):
    """Each command, with the output shown for it or None."""
    for skipped, indent, language, body in BLOCK.findall(page):
        if skipped or language not in ("sh", "console"):
            continue
        body = re.sub(f"(?m)^{indent}", "", body)
        entries = (re.split(r"(?m)^\$ ", body)[1:] if language == "console"
                   else re.split(r"(?<!\\\n)(?<=\n)", body))
        for entry in filter(None, entries):
            command, shown = re.split(r"(?<!\\)\n", entry, maxsplit=1)
            command = re.sub(r"^scripts/run ", "kzero ", command)  # it builds kzero, then runs it
            if KZERO_COMMAND.search(command):
                yield command, shown.strip("\n") or None


def stated_status(command):
    stated = re.search(r" # exit status (\d)$", command)
    return int(stated[1]) if stated else 0


def matches(shown, output):
    pattern = ".*?".join(map(re.escape, shown.split("...")))
    return re.fullmatch(pattern, output.strip("\n"), re.S) is not None


PAGES = {str(path.relative_to(ROOT)): list(examples(path.read_text(encoding="utf-8")))
         for path in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/**/*.md"))]}


@pytest.mark.parametrize("page", [page for page, found in PAGES.items() if found])
def test_page(kzero, tmp_path_factory, page):
    programs, scratch = tmp_path_factory.mktemp("bin"), tmp_path_factory.mktemp("page")
    (programs / "kzero").symlink_to(kzero.path)
    environment = {**os.environ, "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"}
    for command, shown in PAGES[page]:
        result = subprocess.run(["bash", "-c", command], cwd=scratch, env=environment, timeout=300,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, encoding="utf-8")
        report = f"$ {command}\n{result.stdout[:4000]}(exit status {result.returncode})"
        assert result.returncode == stated_status(command), report
        assert shown is None or matches(shown, result.stdout), report


def test_examples_are_found_and_compared():
    page = "\n".join([
        "```sh", "cmake -B build", "kzero a \\", "  --b", "echo 1 | kzero c", "```",
        "<!-- not run -->", "", "```sh", "kzero slow", "```",
        "```python", "kzero = 1", "```",
        "  ```console", "  $ kzero d", "  one", "  ...", "  $ ls", "  two", "  $ kzero e", "  ```"])
    assert list(examples(page)) == [("kzero a \\\n  --b", None), ("echo 1 | kzero c", None),
                                    ("kzero d", "one\n..."), ("kzero e", None)]
    assert matches("1.2...9\nend", "1.23\n9\nend\n")
    assert not matches("1.2", "1.23\n") and not matches("1.3...", "1.23\n")
    assert (stated_status("kzero a"), stated_status("kzero a  # exit status 3")) == (0, 3)
    assert PAGES["docs/paper.md"]
