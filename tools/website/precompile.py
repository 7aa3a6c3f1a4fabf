"""Runs inside Pyodide. Replaces each module in /wheels with its bytecode, and drops the tests.

Our own source stays, so that help and tracebacks show it.
"""

import importlib.util
import marshal
import sysconfig
import warnings
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

# After the magic number: flags of 1 mean "hashed, and never checked", and then comes the hash.
_HEADER = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
_STDLIB = "/lib/python314.zip"


def precompile(path: Path, installed: str) -> None:
    with ZipFile(path) as old:
        files = {name: old.read(name) for name in old.namelist() if "/tests/" not in name}
    with ZipFile(path, "w", ZIP_DEFLATED) as new:
        for name, content in files.items():
            if name.endswith(".py"):
                code = compile(content, f"{installed}/{name}", "exec", dont_inherit=True)
                if name.startswith("nvlib/"):
                    new.writestr(name, content)
                    name = importlib.util.cache_from_source(name).removesuffix("c")
                name, content = f"{name}c", _HEADER + marshal.dumps(code)
            new.writestr(name, content)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    precompile(Path("/wheels/python_stdlib.zip"), _STDLIB)
    for wheel in Path("/wheels").glob("*.whl"):
        precompile(wheel, sysconfig.get_path("purelib"))
