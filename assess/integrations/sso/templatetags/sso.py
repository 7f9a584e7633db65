from django import template
from django.conf import settings

from assess.integrations.sso.provider import is_configured

register = template.Library()


@register.inclusion_tag("sso/button.html")
def single_sign_on(destination: str) -> dict[str, object]:
    return {
        "offered": is_configured(),
        "name": settings.SSO_NAME,
        "destination": destination,
        "passwords": settings.PASSWORDS,
    }
