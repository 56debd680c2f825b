from typing import Any

from django.db import migrations, models

import relialab.accounts.models


def fill_in(apps: Any, schema_editor: Any) -> None:
    database = schema_editor.connection.alias
    for user in apps.get_model("accounts", "User").objects.using(database):
        user.save(using=database, update_fields=["search_text"])


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="user",
            name="search_text",
            field=relialab.accounts.models.SearchTextField(default="", editable=False),
        ),
        migrations.AddIndex(
            model_name="user",
            index=models.Index(
                fields=["last_name", "first_name", "patronymic", "id"], name="people_in_order"
            ),
        ),
        migrations.RunPython(fill_in, migrations.RunPython.noop),
    ]
