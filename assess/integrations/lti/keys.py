"""The site's own signing key, made when it is first needed."""

from typing import Any

from jwcrypto.jwk import JWK
from pylti1p3.registration import Registration

from assess.integrations.lti.models import Platform, ToolKey

KEY_BITS = 2048


def tool_key() -> ToolKey:
    if stored := ToolKey.objects.filter(pk=1).first():
        return stored
    made = JWK.generate(kty="RSA", size=KEY_BITS)
    pems = {
        "private_pem": made.export_to_pem(private_key=True, password=None).decode(),
        "public_pem": made.export_to_pem().decode(),
    }
    return ToolKey.objects.get_or_create(pk=1, defaults=pems)[0]


def public_key_set() -> dict[str, Any]:
    return {"keys": [Registration.get_jwk(tool_key().public_pem)]}


def registration_of(platform: Platform) -> Registration:
    """The platform as the library knows it."""
    key = tool_key()
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_key_set_url(platform.key_set_url)
        .set_auth_token_url(platform.token_url)
        .set_tool_private_key(key.private_pem)
        .set_tool_public_key(key.public_pem)
    )
