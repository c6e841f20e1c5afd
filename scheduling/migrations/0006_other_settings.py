from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("scheduling", "0005_planned_nights"),
    ]

    operations = [
        migrations.AddField(
            model_name="scenario",
            name="other_settings",
            field=models.JSONField(blank=True, default=dict),
        ),
    ]
