import io

import pytest
from django.core.management import CommandError, call_command

from assess.accounts.models import User
from tests.assess.accounts.links import choose_password, link_in


def test_the_first_administrator_is_made_once(transactional_db):
    printed = io.StringIO()
    call_command("first_admin", "Head@example.edu", "--name", "Head", stdout=printed)
    assert choose_password(link_in(printed.getvalue()))
    assert User.objects.get(username="head@example.edu").is_administrator
    for email in ("head@example.edu", "second@example.edu"):
        with pytest.raises(CommandError, match="is the administrator already"):
            call_command("first_admin", email)
