from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("scheduling", "0007_prices_and_trade_offs")]

    operations = [migrations.AlterField(model_name="run", name="season", field=models.CharField(max_length=200))]
