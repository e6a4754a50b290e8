import ast
import re
import shutil
from collections import defaultdict
from functools import partial

import pytest
from hypothesis import settings
from rig import builds, flash, targets
from rig.manual import SNIPPETS
from rig.programs import END

from fpsin_tools import cli, deploy, paths
from fpsin_tools.generate import forms, modules, outline, sources

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

LACKING = "lacks "


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    try:
        return (yield)
    except builds.Missing as missing:
        if builds.WANTED == "all":
            raise
        pytest.skip(LACKING + "{}: {}".format(*missing.args))


pytest_runtest_setup = pytest_runtest_call


def pytest_collection_modifyitems(items):
    """The longest go first, so that no core waits for another at the end."""
    items.sort(key=lambda item: item.path.stem not in ("test_install", "test_upgrade"))


def pytest_terminal_summary(terminalreporter):
    """End by saying which targets were skipped, and how to get them."""
    lacking = defaultdict(set)
    for report in terminalreporter.stats.get("skipped", []):
        name, _, remedy = report.longrepr[2].partition(LACKING)[2].partition(": ")
        lacking[remedy].add(name)
    lacking.pop("", None)
    if lacking and builds.WANTED == "none":
        terminalreporter.line("The skipped tests need more than CPython: `make test` runs them.")
    elif lacking:
        terminalreporter.section("skipped targets")
        for remedy, names in lacking.items():
            terminalreporter.line(f"{', '.join(sorted(names))}\n    {remedy}")


@pytest.fixture
def fails(capsys):
    """Run the command, see that it fails with one message, and return the message."""

    def run(*arguments):
        assert cli.main(arguments) == 1
        message = capsys.readouterr().err
        assert message.startswith("fpsin: ") and message.count("fpsin: ") == 1
        assert "Traceback" not in message
        return message

    return run


@pytest.fixture
def small_package(tmp_path, monkeypatch):
    """In place of the real one, to spare the emulator."""
    (tmp_path / "package").mkdir()
    for name, content in flash.NEW.items():
        (tmp_path / "package" / name.rpartition("/")[2]).write_bytes(content)
    monkeypatch.setattr(paths, "PACKAGE", tmp_path / "package")
    monkeypatch.setattr(deploy, "PIECE", 200)


@pytest.fixture
def printed(tmp_path):
    """Run a script beside the recipes' files, and return the value that it prints."""

    def run(script, target=targets.unix):
        output = target(script, targets.with_recipes(tmp_path))
        assert "Traceback" not in output, output
        return ast.literal_eval(output)

    return run


@pytest.fixture(params=[targets.cpython, targets.unix], ids=["cpython", "unix"])
def modelled(request, printed):
    """The same, under CPython too, for a script that needs only a model and its clock."""
    return partial(printed, target=request.param)


@pytest.fixture
def follow(printed):
    """The same for a recipe of the manual's, and then some more."""

    def run(title, more, target=targets.unix, before=""):
        return printed(f"{before}\n{SNIPPETS[title]}\n{more}", target)

    return run


@pytest.fixture
def whole_source(tmp_path):
    shutil.copytree(paths.ROOT / "micropython/src", tmp_path / "src", dirs_exist_ok=True)


@pytest.fixture
def part(tmp_path, monkeypatch):
    """Write a module into a source that is empty, unless the test has `whole_source` too.

    Returns the text of its two forms.
    """
    monkeypatch.setattr(paths, "SOURCE", tmp_path / "src/fpsin")
    paths.SOURCE.mkdir(parents=True, exist_ok=True)

    def write(text, name="extra.py"):
        names = re.findall(r"^def (f\d*|g)\(", text, re.MULTILINE)
        (paths.SOURCE / name).write_text(text.replace(END, f"\n__all__ = {names}\n"))
        sources.parse.cache_clear()
        sources.public_names.cache_clear()
        source = sources.Source(paths.SOURCE / name)
        outline.check(source)
        found = forms.part([source.find(each) for each in source.exports], ())
        return [
            modules.text("", found.below | form | found.above, {})
            for form in (found.viper, found.plain)
        ]

    yield write
    sources.parse.cache_clear()
