"""Limits on tries, counted by account and never by address: a whole hall may share one address."""

from dataclasses import dataclass
from datetime import timedelta

from django.db.models import F
from django.utils import timezone
from django.utils.crypto import salted_hmac

from assess.accounts.models import Tally


@dataclass(frozen=True)
class Limit:
    name: str
    tries: int
    minutes: int

    def spend(self, who: object) -> bool:
        """Count one try, and say whether it may go ahead. Counting first stops parallel guesses slipping through."""
        key, now = self._key(who), timezone.now()
        Tally.objects.filter(expires_at__lte=now).delete()
        Tally.objects.bulk_create([Tally(key, 0, now + timedelta(minutes=self.minutes))], ignore_conflicts=True)
        tally = Tally.objects.filter(key=key)
        # The first of a double click may have been forgiven meanwhile.
        return bool(tally.filter(count__lt=self.tries).update(count=F("count") + 1)) or not tally.exists()

    def forgive(self, who: object) -> None:
        Tally.objects.filter(key=self._key(who)).delete()

    def _key(self, who: object) -> str:
        # Hashed, because people type their password into the username box.
        return salted_hmac(self.name, str(who), algorithm="sha256").hexdigest()


SIGN_IN = Limit("sign in", tries=10, minutes=5)
RESET_MAIL = Limit("reset mail", tries=3, minutes=60)
JOIN = Limit("join", tries=10, minutes=5)
SIGN_UP = Limit("sign up", tries=2000, minutes=60)
