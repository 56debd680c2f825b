from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("runs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="run",
            name="is_parked",
            field=models.BooleanField(default=False, help_text="Queued, and waiting for a seat."),
        ),
        migrations.AddField(
            model_name="run",
            name="lane",
            field=models.CharField(
                choices=[("quick", "Quick"), ("long", "Long"), ("report", "Report")],
                default="quick",
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="run",
            name="seat",
            field=models.CharField(blank=True, max_length=60),
        ),
        migrations.AddConstraint(
            model_name="run",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "running"), models.Q(("seat", ""), _negated=True)),
                fields=("seat",),
                name="one_run_in_a_seat",
            ),
        ),
        migrations.AddConstraint(
            model_name="run",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "running"), models.Q(("seat", ""), _negated=True)),
                fields=("owner", "lane"),
                name="one_seat_for_a_person",
            ),
        ),
    ]
