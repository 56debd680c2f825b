from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from relialab.intake.text import folded


class Role(models.TextChoices):
    STUDENT = "student", _("Student")
    TEACHER = "teacher", _("Teacher")
    ADMINISTRATOR = "administrator", _("Administrator")


class SearchTextField(models.TextField):
    """A person's names, folded at every save: SQLite ignores case in Latin letters only."""

    def pre_save(self, model_instance: Any, add: bool) -> str:
        known = ("last_name", "first_name", "username", "record_number")
        text = folded(" ".join(getattr(model_instance, name) for name in known))
        setattr(model_instance, self.attname, text)
        return text


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        """Usernames are stored in lower case, since phones capitalise what is typed."""
        return self.get(username=User.normalize_username(username or ""))

    def create_user(self, username: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(username=User.normalize_username(username), **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def create_superuser(self, username: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(username, password, role=Role.ADMINISTRATOR, **fields)


class User(AbstractBaseUser):
    """A person. People are deactivated and never deleted, so that their work stays."""

    username = models.CharField(
        _("username"),
        max_length=150,
        unique=True,
        validators=[UnicodeUsernameValidator()],
        error_messages={"unique": _("This username is taken.")},
    )
    last_name = models.CharField(_("surname"), max_length=150, blank=True)
    first_name = models.CharField(_("given name"), max_length=150, blank=True)
    patronymic = models.CharField(_("patronymic"), max_length=150, blank=True)
    record_number = models.CharField(_("record book number"), max_length=40, blank=True)
    email = models.EmailField(_("e-mail"), blank=True)
    role = models.CharField(_("role"), max_length=20, choices=Role, default=Role.STUDENT)
    is_active = models.BooleanField(_("active"), default=True)
    slip = models.CharField(
        max_length=32, blank=True, help_text="While set, the one-time password derives from it."
    )
    search_text = SearchTextField(default="", editable=False)
    date_joined = models.DateTimeField(default=timezone.now)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"

    class Meta:
        ordering = ["last_name", "first_name", "patronymic", "id"]
        indexes = [models.Index(name="people_in_order", fields=ordering)]

    def __str__(self) -> str:
        return self.full_name or self.username

    @classmethod
    def normalize_username(cls, username: str) -> str:
        return super().normalize_username(username).strip().lower()

    @property
    def full_name(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.patronymic)))

    @property
    def sort_key(self) -> tuple[str, int]:
        """Alphabetical order, which by code points would put Ё before А."""
        return str(self).casefold().replace("ё", "е"), self.pk

    @property
    def must_choose_password(self) -> bool:
        return bool(self.slip)

    @property
    def is_administrator(self) -> bool:
        return self.role == Role.ADMINISTRATOR

    @property
    def can_teach(self) -> bool:
        """Whether the person may be appointed to a group."""
        return self.role != Role.STUDENT
