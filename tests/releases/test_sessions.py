"""An upgrade signs nobody out."""

from datetime import timedelta

from django.contrib.sessions.models import Session
from django.urls import reverse
from django.utils import timezone

from assess.accounts.models import User

# What release 0.1.0 stored when the account below signed in, under the secret key below.
STORED = (
    ".eJxVyz0KAjEQQOG7pJaQbMbE2HmSMJkfIsIKzqYS767CFtq-j_d0Dec22jR5tCu7syvu8Ns60k3WL6CZmHkkus91M7-L-cte_seBNj5X1yUBF"
    "4WEWY_CodbCEUKQ0ksGrdoZTgQck1JEDYEZdRGgIsC5u9cbMBY2TQ:1xejDa:FmxTKxrdQaUupES_4z5tFDUN8BpZ4WoQi4WYwu5zL5o"
)


def test_a_session_of_the_first_release_is_still_signed_in(db, client, settings):
    settings.SECRET_KEY = "a-key-for-tests"
    ada = User.objects.create(pk=7, username="ada", password="!unusable")
    Session.objects.create(session_key="k" * 32, session_data=STORED, expire_date=timezone.now() + timedelta(days=1))
    client.cookies["sessionid"] = "k" * 32
    assert client.get(reverse("accounts:account")).wsgi_request.user == ada
