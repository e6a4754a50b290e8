"""The manual's pages, and their code by the heading above it: a snippet, and perhaps its use."""

import ast
import re
from itertools import cycle

from fpsin_tools import paths

# The end of a line that is not blank, before one that goes on with its paragraph or list item.
_WRAP = re.compile(r"(?<=\S)\n(?![\n|#]|- |\d+\. |\Z) *")


def unwrapped(text):
    """With each paragraph on one line, so that no test depends on where the prose is wrapped."""
    pieces = re.split(r"(^```.*?^```$)", text, flags=re.M | re.S)
    return "".join(x if x.startswith("```") else _WRAP.sub(" ", x) for x in pieces)


def page(name):
    """A page of docs/, or the README."""
    return unwrapped((paths.ROOT / ("" if name == "README" else "docs") / f"{name}.md").read_text())


def pico_pins():
    """The table's pins for a first motor, a second one and a servo."""
    row = re.search(r"\| first motor .*\n.*\n\|(.*)\|", page("examples"))[1]
    return [ast.literal_eval(cell.strip() + ",") for cell in row.split("|")]


PAGES = ("tones", "vectors", "motors-and-leds", "pixels", "strips", "drive", "drive-recipes")
PAGES += ("viper", "api")
TEXT = "".join(map(page, PAGES))
SNIPPETS, USES = {}, {}
for heading, code in re.findall(r"^#+ ([^\n]*)|^```python\n(.*?)```", TEXT, re.M | re.S):
    if heading:
        title = heading
    else:
        assert title not in USES, f"a third block under {title}"
        (USES if title in SNIPPETS else SNIPPETS)[title] = code


def _accelstepper_rows():
    table = TEXT.partition("| AccelStepper | here |")[2].partition("\n\n")[0]
    for left, right in re.findall(r"^\| (.*?) \| (.*) \|$", table, re.M)[::-1]:
        yield from zip(re.findall(r"`(\w+)", left), cycle(re.findall("`(.*?)`", right)))


PORT = dict(_accelstepper_rows())  # the code for each of AccelStepper's calls, from its first row
