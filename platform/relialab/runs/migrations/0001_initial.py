import uuid

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Run",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, primary_key=True, serialize=False)),
                ("kind", models.CharField(max_length=40)),
                ("arguments", models.JSONField()),
                ("language", models.CharField(max_length=10)),
                ("time_zone", models.CharField(max_length=64)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("progress", models.FloatField(default=0)),
                ("result", models.JSONField(null=True)),
                (
                    "failure",
                    models.CharField(
                        blank=True,
                        choices=[
                            (
                                "time",
                                "The run took longer than this server allows. Try a smaller size.",
                            ),
                            ("memory", "The server ran out of memory. Try a smaller size."),
                            ("lost", "The worker stopped in the middle of the run several times."),
                            (
                                "unclaimed",
                                "No worker took the run. Tell the administrator if this repeats.",
                            ),
                            ("refused", "The run cannot be done with these data."),
                            (
                                "error",
                                "The run hit a fault in the program. The details are in the server's log.",
                            ),
                        ],
                        max_length=20,
                    ),
                ),
                ("failure_detail", models.TextField(blank=True)),
                ("sends", models.PositiveSmallIntegerField(default=0)),
                ("claims", models.PositiveSmallIntegerField(default=0)),
                ("lease", models.UUIDField(null=True)),
                ("stale_at", models.DateTimeField(help_text="When the sweeper should step in.")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("ended_at", models.DateTimeField(null=True)),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="runs",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(fields=["status", "stale_at"], name="runs_run_status_b2fc84_idx")
                ],
            },
        ),
    ]
