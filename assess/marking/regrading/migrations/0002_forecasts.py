import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import assess.attempts.models


class Migration(migrations.Migration):
    dependencies = [
        ("attempts", "0002_rules_series_and_optional_parts"),
        ("questions", "0002_optional_parts"),
        ("regrading", "0001_initial"),
    ]

    operations = [
        # What is stored already was made by the first rules.
        migrations.AddField(model_name="regrade", name="rules", field=models.PositiveSmallIntegerField(default=1)),
        migrations.AlterField(
            model_name="regrade",
            name="rules",
            field=models.PositiveSmallIntegerField(default=assess.attempts.models.todays_rules),
        ),
        migrations.CreateModel(
            name="Forecast",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("rules", models.PositiveSmallIntegerField()),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("working", "Working"),
                            ("same", "Same"),
                            ("changes", "Changes"),
                            ("failed", "Failed"),
                            ("kept", "The lecturer has chosen to keep the marks"),
                        ],
                        default="working",
                        max_length=10,
                    ),
                ),
                ("last_script", models.PositiveBigIntegerField(default=0)),
                ("claimed_until", models.DateTimeField(default=django.utils.timezone.now)),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                (
                    "item",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="attempts.item"
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="questions.version"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("item", "version", "rules"), name="one_forecast_each")],
            },
        ),
    ]
