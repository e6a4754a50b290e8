"""The manual's code, by the heading above it: a recipe, and perhaps the lines that use it."""

import re

from fpsin_tools import paths

PAGES = ("tones", "vectors", "motors-and-leds", "pixels", "strips", "drive", "drive-recipes")
PAGES += ("viper", "api")
TEXT = "".join((paths.ROOT / f"docs/{page}.md").read_text() for page in PAGES)
RECIPES, USES = {}, {}
for heading, code in re.findall(r"^#+ ([^\n]*)|^```python\n(.*?)```", TEXT, re.M | re.S):
    if heading:
        title = heading
    else:
        assert title not in USES, f"a third block under {title}"
        (USES if title in RECIPES else RECIPES)[title] = code
