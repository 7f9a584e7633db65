"""Running a site: health, limits on requests, logs, backups, and what is held on one student."""
