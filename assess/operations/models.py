from django.db import models


class Pulse(models.Model):
    """When a queue last ran a periodic task, which takes a working clock, broker and worker."""

    queue = models.CharField(max_length=20, primary_key=True)
    at = models.DateTimeField()

    def __str__(self) -> str:
        return f"pulse of the {self.queue} queue"
