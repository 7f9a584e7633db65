"""Single sign-on by OpenID Connect, which is offered when an issuer is set."""

from django.core.exceptions import ImproperlyConfigured

from assess.settings import environment

SSO_ISSUER = environment.text("ASSESS_OIDC_ISSUER")
SSO_CLIENT_ID = environment.text("ASSESS_OIDC_CLIENT_ID")
SSO_CLIENT_SECRET = environment.text("ASSESS_OIDC_CLIENT_SECRET")
SSO_NAME = environment.text("ASSESS_OIDC_NAME") or "your university account"
SSO_TRUST_EMAIL = environment.flag("ASSESS_OIDC_TRUST_EMAIL")
PASSWORDS = environment.flag("ASSESS_PASSWORDS", default=True)

if any([SSO_ISSUER, SSO_CLIENT_ID, SSO_CLIENT_SECRET]) and not all([SSO_ISSUER, SSO_CLIENT_ID, SSO_CLIENT_SECRET]):
    raise ImproperlyConfigured("Set all of ASSESS_OIDC_ISSUER, ASSESS_OIDC_CLIENT_ID and ASSESS_OIDC_CLIENT_SECRET.")
if SSO_ISSUER and environment.is_production() and not SSO_ISSUER.startswith("https://"):
    raise ImproperlyConfigured("ASSESS_OIDC_ISSUER must begin with https://.")
if not (PASSWORDS or SSO_ISSUER):
    raise ImproperlyConfigured(
        "ASSESS_PASSWORDS=0 needs single sign-on, or nobody could sign in. Set ASSESS_OIDC_ISSUER."
    )
