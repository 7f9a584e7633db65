from django.db import models


class Tally(models.Model):
    """How often something has been tried lately. In the database, so that every web process shares the count."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    expires_at = models.DateTimeField(db_index=True)

    class Meta:
        # Databases and backups know the table by this label, so its migrations are in that app.
        app_label = "accounts"

    def __str__(self) -> str:
        return f"{self.count} until {self.expires_at:%H:%M}"
