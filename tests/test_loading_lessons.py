"""`nvlib.explorers` loads a lesson only when it is asked for."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest
from IPython.core.completer import IPCompleter, provisionalcompleter

from nvlib import explorers

LOADED = """
import sys
from nvlib import check, explorers

def lessons():
    return sorted({name.split(".")[2] for name in sys.modules if "_lessons._" in name})

assert "one_crop" in dir(explorers)
print(lessons(), "matplotlib" in sys.modules)
explorers.one_crop
print(lessons(), "pandas" in sys.modules)
check("case_order", ...)
print(lessons())
"""


def test_only_the_lesson_that_is_asked_for_is_loaded():
    said = subprocess.check_output([sys.executable, "-c", LOADED], text=True)
    assert said.splitlines() == [
        "[] False",
        "['_01_seed_cooperative'] False",
        "['_01_seed_cooperative', '_19_case']",
    ]


def test_type_checkers_see_the_names_that_python_does():
    tree = ast.parse(Path(explorers.__file__).read_bytes())
    (for_checkers,) = (node for node in tree.body if isinstance(node, ast.If))
    seen = {f".{line.module}": [one.name for one in line.names] for line in for_checkers.body}
    assert seen == explorers._HOMES
    assert all(callable(getattr(explorers, name)) for name in explorers.__all__)


@pytest.mark.parametrize("use_jedi", [True, False])
def test_tab_completes_a_name(use_jedi):
    completer = IPCompleter(namespace={"explorers": explorers}, use_jedi=use_jedi)
    with provisionalcompleter():
        found = [one.text for one in completer.completions("explorers.one_", 14)]
    assert sorted(text.rpartition(".")[2] for text in found) == ["one_crop", "one_season"]


def test_a_wrong_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="one_corp"):
        explorers.one_corp  # noqa: B018
