import json
from typing import Any

from django.db import models
from django.utils import timezone

from relialab.accounts.models import User
from relialab.runs.models import Run, RunStatus


class SavedModel(models.Model):
    """A person's own model for a calculator.

    ``data`` and ``answer`` are JSON kept as text, since PostgreSQL would reorder their keys.
    """

    owner = models.ForeignKey(User, models.PROTECT, related_name="saved_models")
    kind = models.CharField(max_length=40)
    name = models.CharField(max_length=100)
    data = models.TextField(help_text="The last valid model, as its calculator takes it.")
    typed = models.JSONField(null=True, help_text="The page's form, valid or not, once edited.")
    is_edited = models.BooleanField(default=False, help_text="Whether typed is ahead of data.")
    answer = models.TextField(blank=True, help_text="For data, unless a run has it.")
    run = models.ForeignKey(Run, models.SET_NULL, null=True, related_name="+")
    revision = models.PositiveIntegerField(default=0, help_text="Counts the changes to it.")
    last_tab = models.CharField(
        max_length=32, blank=True, default="", help_text="The page that made the last."
    )
    changed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-changed_at", "-id"]

    def __str__(self) -> str:
        return self.name

    @property
    def model(self) -> Any:
        return json.loads(self.data)

    @property
    def result(self) -> Any:
        """None until the model has been solved."""
        if self.run and self.run.status == RunStatus.DONE:
            return self.run.result
        return json.loads(self.answer) if self.answer else None
