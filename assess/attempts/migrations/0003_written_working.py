from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


def give_no_calculator_to_exams_already_set(apps: Any, schema_editor: Any) -> None:
    apps.get_model("attempts", "Assignment").objects.filter(kind="exam").update(calculator=False)


class Migration(migrations.Migration):
    dependencies = [
        ("attempts", "0002_rules_series_and_optional_parts"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(model_name="assignment", name="calculator", field=models.BooleanField(default=True)),
        migrations.AddField(model_name="submission", name="working", field=models.TextField(blank=True, default="")),
        migrations.AddField(model_name="marking", name="working", field=models.JSONField(default=list)),
        migrations.CreateModel(
            name="LineOverride",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("line", models.PositiveSmallIntegerField()),
                ("status", models.CharField(blank=True, max_length=10)),
                ("comment", models.TextField(blank=True)),
                ("reason", models.TextField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "submission",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="line_overrides",
                        to="attempts.submission",
                    ),
                ),
            ],
            options={"abstract": False},
        ),
        migrations.RunPython(give_no_calculator_to_exams_already_set, migrations.RunPython.noop),
    ]
