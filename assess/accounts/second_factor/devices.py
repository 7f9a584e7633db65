"""Setting up, checking and removing somebody's authenticator and recovery codes."""

import django_otp
from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from assess.accounts.models import User
from assess.audit.log import record

RECOVERY_CODES = 10
DIGITS = 6


def is_staff(user: User) -> bool:
    posts = user.memberships.filter(is_active=True).exclude(role="student")
    return user.is_lecturer or user.is_administrator or posts.exists()


def is_required_of(user: User) -> bool:
    return settings.SECOND_FACTOR_REQUIRED and is_staff(user)


def authenticator(user: User, key: str) -> TOTPDevice:
    """Not saved."""
    return TOTPDevice(user=user, name="Authenticator", key=key)


@transaction.atomic
def set_up(user: User, key: str, code: str) -> bool:
    """Only if the code shows that their app has the key. It replaces any that they had."""
    User.objects.select_for_update().get(pk=user.pk)
    TOTPDevice.objects.filter(user=user).delete()
    if not authenticator(user, key).verify_token(_plain(code)):
        transaction.set_rollback(True)
        return False
    user.second_factor_at = timezone.now()
    user.save(update_fields=["second_factor_at"])
    record(user, "second_factor.set_up", "Set up a second factor", student=user)
    return True


@transaction.atomic
def new_recovery_codes(user: User) -> list[str]:
    StaticDevice.objects.filter(user=user).delete()
    device = StaticDevice.objects.create(user=user, name="Recovery codes")
    record(user, "second_factor.codes_made", "Made new recovery codes", student=user)
    return [device.token_set.create(token=StaticToken.random_token()).token for _ in range(RECOVERY_CODES)]


def recovery_codes_left(user: User) -> int:
    return StaticToken.objects.filter(device__user=user).count()


def is_recovery_code(code: str) -> bool:
    return len(_plain(code)) != DIGITS


def is_resting(user: User, code: str) -> bool:
    """Each wrong code doubles the time for which the next is not looked at."""
    device = _device_for(user, code)
    return device is not None and not device.verify_is_allowed()[0]


def accepts(user: User, code: str) -> bool:
    """Each code works once."""
    device = _device_for(user, code)
    return device is not None and django_otp.verify_token(user, device.persistent_id, _plain(code)) is not None


@transaction.atomic
def remove(user: User, by: User | None) -> None:
    TOTPDevice.objects.filter(user=user).delete()
    StaticDevice.objects.filter(user=user).delete()
    user.second_factor_at = None
    user.save(update_fields=["second_factor_at"])
    record(by, "second_factor.removed", "Removed a second factor", student=user)


def _device_for(user: User, code: str) -> TOTPDevice | StaticDevice | None:
    return (StaticDevice if is_recovery_code(code) else TOTPDevice).objects.filter(user=user).first()


def _plain(code: str) -> str:
    return "".join(filter(str.isalnum, code)).lower()
