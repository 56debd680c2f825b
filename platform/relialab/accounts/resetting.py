"""Password reset by e-mail. The pages exist only where mail is set up."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.forms import PasswordResetForm
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse_lazy
from django.utils.translation import gettext as _

from relialab.accounts.forms import ChoosePasswordForm
from relialab.web.links import site_url


def can_reset_by_mail() -> bool:
    """A site that answers to any host name needs its own address, or a letter could be misled."""
    return settings.MAIL_IS_SET_UP and bool(settings.SITE_URL or "*" not in settings.ALLOWED_HOSTS)


class AskForLetter(auth_views.PasswordResetView):
    template_name = "accounts/reset.html"

    def setup(self, *args: Any, **kwargs: Any) -> None:
        super().setup(*args, **kwargs)
        if not can_reset_by_mail():
            raise Http404

    def form_valid(self, form: PasswordResetForm) -> HttpResponse:
        form.save(
            request=self.request,
            subject_template_name="accounts/reset_subject.txt",
            email_template_name="accounts/reset_letter.txt",
            extra_email_context={"site": site_url(self.request)},
        )
        messages.info(self.request, _("If an account has this address, a letter is on its way."))
        return redirect("sign-in")


class FollowLetter(auth_views.PasswordResetConfirmView):
    template_name = "accounts/choose_password.html"
    form_class = ChoosePasswordForm
    success_url = reverse_lazy("home")
    post_reset_login = True
    post_reset_login_backend = "relialab.accounts.sessions.PasswordBackend"
