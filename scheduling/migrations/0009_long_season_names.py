from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("scheduling", "0008_frozen_deadheads")]

    operations = [migrations.AlterField(model_name="run", name="season", field=models.CharField(max_length=200))]
