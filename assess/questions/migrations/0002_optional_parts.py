from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("questions", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="variant",
            name="shown_in_practice",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="version",
            name="optional_parts",
            field=models.JSONField(default=list),
        ),
    ]
