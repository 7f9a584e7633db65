"""The name by which the demo of release 0.1.0 starts its second process.

Celery puts the working folder first on the path, so that demo, when run from a newer checkout, looks for it here.
"""

from assess.demo.background_setup import finish_setup as _run

__all__ = ["_run"]
