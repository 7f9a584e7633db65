"""Identities that other systems vouch for, and signing in with OpenID Connect."""
