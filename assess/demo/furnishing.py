"""The name by which the demo of release 0.1.0 starts its second process.

Celery puts the working folder first on the path. So when that release's demo is run from inside a newer checkout, its
second process arrives here, and must be handed back: today's models do not fit that release's database.
"""

import sys
from importlib import import_module
from pathlib import Path

PACKAGES = ("assess", "problems", "graders")


def _run(course_id: int) -> None:
    checkout = Path(__file__).resolve().parents[2]
    sys.path[:] = [folder for folder in sys.path if Path(folder).resolve() != checkout]
    for name in [name for name in sys.modules if name.partition(".")[0] in PACKAGES]:
        del sys.modules[name]
    import_module(__name__)._run(course_id)
