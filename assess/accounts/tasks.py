from assess.accounts.mail import password_mail
from assess.accounts.models import User
from assess.core.celery import app


@app.task
def mail_password_link(user_id: int, origin: str) -> None:
    for user in User.objects.filter(pk=user_id, is_active=True).exclude(email=""):
        password_mail(user, origin).send()
