from decimal import Decimal

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("courses", "0001_initial"),
        ("runs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Variant",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("lab_slug", models.CharField(max_length=50)),
                ("lab_version", models.PositiveSmallIntegerField()),
                ("seed", models.BigIntegerField(unique=True)),
                (
                    "number",
                    models.PositiveSmallIntegerField(
                        help_text="In the manual, if from there.", null=True
                    ),
                ),
                ("options", models.JSONField()),
                ("questions", models.JSONField()),
                ("data", models.JSONField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Attempt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("lab_slug", models.CharField(max_length=50)),
                (
                    "position",
                    models.PositiveSmallIntegerField(
                        default=1, help_text="Among several variants."
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "started_at",
                    models.DateTimeField(help_text="Empty while only dealt.", null=True),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("open", "In progress"),
                            ("waiting", "Simulating"),
                            ("locked", "Locked"),
                            ("finished", "Finished"),
                        ],
                        default="open",
                        max_length=10,
                    ),
                ),
                ("step", models.CharField(blank=True, max_length=50)),
                ("steps_done", models.PositiveSmallIntegerField(default=0)),
                ("steps_total", models.PositiveSmallIntegerField(default=0)),
                (
                    "penalty",
                    models.DecimalField(decimal_places=2, default=Decimal("0"), max_digits=14),
                ),
                ("grade", models.CharField(blank=True, max_length=20)),
                ("disputes", models.PositiveSmallIntegerField(default=0)),
                ("step_since", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "assignment",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attempts",
                        to="courses.assignment",
                    ),
                ),
                (
                    "members",
                    models.ManyToManyField(related_name="attempts", to=settings.AUTH_USER_MODEL),
                ),
                (
                    "preview_of",
                    models.ForeignKey(
                        help_text="A teacher's try.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="courses.assignment",
                    ),
                ),
                (
                    "student",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "team",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="attempts",
                        to="courses.team",
                    ),
                ),
                (
                    "variant",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="attempts.variant",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Draft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("step", models.CharField(max_length=50)),
                ("raw", models.JSONField(default=dict)),
                (
                    "tab",
                    models.CharField(
                        blank=True, help_text="The form that wrote it last.", max_length=32
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=0)),
                (
                    "set_aside",
                    models.JSONField(
                        default=list, help_text="[field, text] that other tabs replaced."
                    ),
                ),
                ("saved_at", models.DateTimeField(auto_now=True)),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="drafts",
                        to="attempts.attempt",
                    ),
                ),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("attempt", "author", "step"), name="one_draft")
                ],
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("variant", "Variant dealt"),
                            ("answer", "Answer"),
                            ("skipped", "Step skipped by the assignment"),
                            ("run-started", "Run started"),
                            ("run-done", "Run finished"),
                            ("run-stopped", "Run stopped"),
                            ("locked", "Locked"),
                            ("unlocked", "Unlocked"),
                            ("waived", "Penalty waived"),
                            ("accepted", "Answer accepted by the teacher"),
                            ("regraded", "Regraded"),
                            ("disputed", "Penalty disputed"),
                            ("upheld", "Penalty upheld"),
                            ("commented", "Comment"),
                            ("graded", "Graded"),
                            ("handed-in", "File handed in"),
                            ("sent-back", "Sent back"),
                            ("finished", "Finished"),
                        ],
                        max_length=20,
                    ),
                ),
                ("step", models.CharField(blank=True, max_length=50)),
                (
                    "points",
                    models.DecimalField(decimal_places=2, default=Decimal("0"), max_digits=14),
                ),
                ("data", models.JSONField(default=dict)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "actor",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "attempt",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="attempts.attempt",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="runs.run",
                    ),
                ),
                (
                    "variant",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="attempts.variant",
                    ),
                ),
            ],
            options={
                "ordering": ["attempt_id", "number"],
                "constraints": [
                    models.UniqueConstraint(fields=("attempt", "number"), name="log_has_no_fork")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("student__isnull", False), ("team__isnull", True)),
                    models.Q(("student__isnull", True), ("team__isnull", False)),
                    _connector="OR",
                ),
                name="attempt_has_one_owner",
            ),
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.UniqueConstraint(
                fields=("assignment", "student", "position"), name="one_for_a_student"
            ),
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.UniqueConstraint(
                fields=("assignment", "team", "position"), name="one_for_a_team"
            ),
        ),
    ]
