from tests.services.databases import bare_database, postgresql  # noqa: F401
