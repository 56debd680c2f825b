from decimal import Decimal

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import relialab.courses.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Group",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        error_messages={
                            "unique": "There is a group of this name already, perhaps archived."
                        },
                        max_length=100,
                        unique=True,
                        verbose_name="name",
                    ),
                ),
                (
                    "time_zone",
                    models.CharField(
                        default=relialab.courses.models._site_time_zone,
                        max_length=64,
                        validators=[relialab.courses.models._validate_time_zone],
                        verbose_name="time zone",
                    ),
                ),
                ("archived", models.BooleanField(default=False, verbose_name="archived")),
                ("join_token", models.CharField(blank=True, db_index=True, max_length=40)),
                (
                    "former_students",
                    models.ManyToManyField(
                        blank=True, related_name="former_groups", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "students",
                    models.ManyToManyField(
                        blank=True, related_name="study_groups", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "teachers",
                    models.ManyToManyField(
                        blank=True,
                        limit_choices_to=models.Q(("role", "student"), _negated=True),
                        related_name="taught_groups",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="teachers",
                    ),
                ),
            ],
            options={
                "ordering": ["archived", "name", "id"],
            },
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("lab_slug", models.CharField(max_length=50)),
                ("options", models.JSONField(blank=True, default=dict)),
                (
                    "language",
                    models.CharField(
                        choices=[("en", "English"), ("ru", "Русский")],
                        max_length=10,
                        verbose_name="language of the report",
                    ),
                ),
                ("by_teams", models.BooleanField(default=False, verbose_name="work in teams")),
                (
                    "tolerance_percent",
                    models.DecimalField(
                        decimal_places=2,
                        default=Decimal("1"),
                        max_digits=4,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("20")),
                        ],
                        verbose_name="accepted error, %",
                    ),
                ),
                (
                    "penalty_first",
                    models.DecimalField(
                        decimal_places=2,
                        default=Decimal("2"),
                        max_digits=6,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("0")),
                            django.core.validators.MaxValueValidator(Decimal("1000")),
                        ],
                        verbose_name="points for the first wrong answer on a step",
                    ),
                ),
                (
                    "penalty_ratio",
                    models.DecimalField(
                        decimal_places=2,
                        default=Decimal("2"),
                        max_digits=4,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("10")),
                        ],
                        verbose_name="each next one costs this many times more",
                    ),
                ),
                (
                    "penalty_limit",
                    models.DecimalField(
                        decimal_places=2,
                        default=Decimal("100"),
                        max_digits=8,
                        validators=[
                            django.core.validators.MinValueValidator(Decimal("1")),
                            django.core.validators.MaxValueValidator(Decimal("100000")),
                        ],
                        verbose_name="points at which the work locks",
                    ),
                ),
                (
                    "tries",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100),
                        ],
                        verbose_name="tries for each step",
                    ),
                ),
                ("skipped_steps", models.JSONField(blank=True, default=list)),
                (
                    "question_count",
                    models.PositiveSmallIntegerField(
                        default=2,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(20),
                        ],
                        verbose_name="review questions for each student",
                    ),
                ),
                ("question_pool", models.JSONField(blank=True, default=list)),
                (
                    "numbered",
                    models.BooleanField(
                        default=False, verbose_name="use the manual's numbered variants"
                    ),
                ),
                (
                    "dealt_by_hand",
                    models.BooleanField(default=False, verbose_name="I deal the variants myself"),
                ),
                (
                    "variants_each",
                    models.PositiveSmallIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(10),
                        ],
                        verbose_name="variants for each student, one after another",
                    ),
                ),
                ("opens_at", models.DateTimeField(blank=True, null=True, verbose_name="opens at")),
                ("deadline", models.DateTimeField(blank=True, null=True, verbose_name="deadline")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "created_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "group",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="assignments",
                        to="courses.group",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Team",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100, verbose_name="name")),
                (
                    "group",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="teams",
                        to="courses.group",
                    ),
                ),
                (
                    "members",
                    models.ManyToManyField(
                        related_name="teams", to=settings.AUTH_USER_MODEL, verbose_name="members"
                    ),
                ),
            ],
            options={
                "ordering": ["name", "id"],
            },
        ),
        migrations.CreateModel(
            name="Extension",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("deadline", models.DateTimeField()),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="extensions",
                        to="courses.assignment",
                    ),
                ),
                (
                    "student",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("assignment", "student"), name="one_extension")
                ],
            },
        ),
    ]
