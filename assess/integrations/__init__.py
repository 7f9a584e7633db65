"""Other systems: learning platforms, single sign-on and the JSON API."""
