from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("workbench", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="savedmodel",
            name="last_tab",
            field=models.CharField(
                blank=True, default="", help_text="The page that made the last.", max_length=32
            ),
        ),
        migrations.AddField(
            model_name="savedmodel",
            name="revision",
            field=models.PositiveIntegerField(default=0, help_text="Counts the changes to it."),
        ),
    ]
