"""Running a site: health, limits, logs, backups, and what is held on one student."""
