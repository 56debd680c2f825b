from datetime import timedelta
from typing import Any

import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


def carry_over(apps: Any, schema_editor: Any) -> None:
    """Links get their two weeks from now. Who left for no other group was removed, not moved."""
    groups = apps.get_model("courses", "Group").objects.using(schema_editor.connection.alias)
    groups.exclude(join_token="").update(
        join_until=django.utils.timezone.now() + timedelta(days=14)
    )
    for group in groups.exclude(former_students=None):
        group.removed_students.set(group.former_students.filter(study_groups=None))


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0004_understanding"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="SignUp",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("address", models.CharField(db_index=True, max_length=64)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.AddField(
            model_name="group",
            name="join_places",
            field=models.PositiveSmallIntegerField(default=300, help_text="Those still free."),
        ),
        migrations.AddField(
            model_name="group",
            name="join_until",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="group",
            name="removed_students",
            field=models.ManyToManyField(
                blank=True,
                help_text="Those former ones who were not just moved.",
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.RunPython(carry_over, migrations.RunPython.noop),
    ]
