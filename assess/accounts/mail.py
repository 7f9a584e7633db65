from django.conf import settings
from django.core.mail import EmailMessage
from django.http import HttpRequest
from django.template.loader import render_to_string

from assess.accounts.invitations import INVITATION_DAYS, password_path
from assess.accounts.models import User


def password_mail(user: User, origin: str, course: str = "") -> EmailMessage:
    """`origin` is the site's address, as in https://assess.example.edu."""
    context = {"user": user, "link": origin + password_path(user), "course": course, "days": INVITATION_DAYS}
    context["passwords"] = settings.PASSWORDS
    subject = f"Your invitation to {course or 'Assess'}" if user.is_unclaimed else "Choose a new password for Assess"
    body = render_to_string("accounts/password_mail.txt", context)
    return EmailMessage(" ".join(subject.split()), body, to=[user.email])


def origin_of(request: HttpRequest) -> str:
    """The site's address for links that leave it. Django has checked the host against ALLOWED_HOSTS."""
    return f"{request.scheme}://{request.get_host()}"
