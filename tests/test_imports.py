import subprocess
import sys


def test_import_is_light():
    heavy = "{'matplotlib', 'ipywidgets', 'pandas'}"
    code = f"import sys, nvlib; sys.exit(bool({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
