"""JupyterHub for one class on one Linux machine. docs/hosting.md has the steps."""

import asyncio
import subprocess
import sys
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE))
import students  # noqa: E402

c = get_config()  # type: ignore[name-defined]  # noqa: F821
students.require_private(HERE.parents[1])  # the clone, with the homework's sources
students.shut_homes()

# Nothing listens beyond this machine. A web server in front adds HTTPS.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:8081"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:8001"
c.Spawner.ip = "127.0.0.1"

# Students log in with their Linux passwords. The hub has none of its own, and no administrator.
c.PAMAuthenticator.allowed_groups = {students.GROUP}
c.PAMAuthenticator.pam_normalize_username = True  # or Ada would be looked up as ada


async def prepare(spawner: Any) -> None:
    students.shut_homes()
    try:
        await asyncio.to_thread(students.update_copy, spawner.user.name)
    except subprocess.SubprocessError:  # a failed update must not keep anyone from their work
        spawner.log.exception("The course was not updated for %s.", spawner.user.name)


c.Spawner.pre_spawn_hook = prepare
c.Spawner.notebook_dir = f"~/{students.COURSE}"
c.Spawner.default_url = "/lab/tree/notebooks"
c.Spawner.disable_user_config = True
c.Spawner.http_timeout = 120  # seconds. A whole class starts at once
c.Spawner.environment = {"OMP_NUM_THREADS": "1"}
c.Spawner.args = [
    # Any account can listen to a kernel's outputs on a TCP port, but not on a socket in a home.
    "--KernelManager.transport=ipc",
    # Each open lesson holds memory, so stop those that have been left for an hour.
    "--MappingKernelManager.cull_idle_timeout=3600",
    "--MappingKernelManager.cull_connected=True",
    "--ServerApp.shutdown_no_activity_timeout=3600",
]
