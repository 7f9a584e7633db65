from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from django.db import connection

from assess.integrations.lti import handshakes
from assess.integrations.lti.models import Platform
from tests.assess.integrations.lti.rows import connect_to_platform
from tests.factories import make_course


def test_of_eight_answers_at_once_on_separate_connections_one_is_accepted(transactional_db):
    connect_to_platform(make_course())
    Platform.objects.update(is_active=True)
    state, together = handshakes.begin(Platform.objects.get()).state, Barrier(8)

    def wait_before_deleting(execute, sql, *arguments):
        """So that all eight have found the handshake before any spends it."""
        if sql.startswith("SELECT"):
            found = execute(sql, *arguments)
            together.wait(60)
            return found
        return execute(sql, *arguments)

    def answer(_):
        try:
            with connection.execute_wrapper(wait_before_deleting):
                return handshakes.spend(state).state == state
        except handshakes.LaunchRefused:
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        assert sum(pool.map(answer, range(8))) == 1
