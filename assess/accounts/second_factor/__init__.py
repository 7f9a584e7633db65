"""A code from an authenticator app, asked for after any way of signing in. django-otp keeps and checks the codes."""
