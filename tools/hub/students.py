"""The class: the Linux accounts in one group, each with a home that only they can open."""

import grp
import os
import pwd
import subprocess
import sys
from pathlib import Path

GROUP = os.environ.get("NVLIB_CLASS", "newsvendor")
#: Each student's copy of the course, under their home.
COURSE = "course"
_OTHERS_MAY_ENTER = 0o011


def accounts() -> list[pwd.struct_passwd]:
    try:
        group = grp.getgrnam(GROUP)
    except KeyError:
        sys.exit(f"There is no class yet. Run: groupadd {GROUP}")
    names = {*group.gr_mem, *(one.pw_name for one in pwd.getpwall() if one.pw_gid == group.gr_gid)}
    return [pwd.getpwnam(name) for name in sorted(names)]


def shut_homes() -> None:
    """Many systems let every account read every home."""
    for student in accounts():
        home = Path(student.pw_dir)
        if home.is_dir() and home.stat().st_uid == student.pw_uid:
            home.chmod(0o700)


def require_private(path: Path) -> None:
    """Stop unless some folder on the way to `path` lets only its owner in."""
    path = path.resolve()
    folders = [folder for folder in (path, *path.parents) if folder.is_dir()]
    if all(folder.stat().st_mode & _OTHERS_MAY_ENTER for folder in folders):
        sys.exit(f"Students could read the solutions in {path}. Run: chmod 700 {folders[0]}")


def update_copy(name: str) -> None:
    """Make or update a student's copy. It runs as them, so it can do no more than they could."""
    student = pwd.getpwnam(name)
    for command in ("init", "update"):
        subprocess.run(
            [sys.executable, "-I", "-m", "nvlib", command, COURSE],
            cwd=student.pw_dir,
            env={"HOME": student.pw_dir},
            user=student.pw_uid,
            group=student.pw_gid,
            extra_groups=[],
            check=True,
            timeout=120,
        )
