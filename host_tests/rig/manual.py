"""The manual's recipes, by the heading above each."""

import re

from fpsin_tools import paths

PAGES = ("tones", "vectors", "motors-and-leds", "pixels", "strips", "drive", "drive-recipes")
PAGES += ("viper", "api")
TEXT = "".join((paths.ROOT / f"docs/{page}.md").read_text() for page in PAGES)
RECIPES = dict(re.findall(r"^#+ ([^\n]*)\n(?:(?!^#).)*?```python\n(.*?)```", TEXT, re.M | re.S))
