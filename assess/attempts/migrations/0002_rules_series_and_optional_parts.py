from typing import Any

from django.db import migrations, models

import assess.attempts.models


def keep_begun_exams_in_their_series(apps: Any, schema_editor: Any) -> None:
    items = apps.get_model("attempts", "Item").objects
    items.filter(assignment__kind="exam", scripts__isnull=False).update(series="")


class Migration(migrations.Migration):
    dependencies = [
        ("attempts", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="item",
            name="optional_parts",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="item",
            name="series",
            field=models.CharField(blank=True, default="B", max_length=1),
        ),
        # What is stored already was made by the first rules.
        migrations.AddField(model_name="marking", name="rules", field=models.PositiveSmallIntegerField(default=1)),
        migrations.AlterField(
            model_name="marking",
            name="rules",
            field=models.PositiveSmallIntegerField(default=assess.attempts.models.todays_rules),
        ),
        migrations.AddField(
            model_name="script",
            name="optional_parts",
            field=models.JSONField(default=list),
        ),
        migrations.RunPython(keep_begun_exams_in_their_series, migrations.RunPython.noop),
    ]
