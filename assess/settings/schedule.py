"""The tasks that run from time to time, by name, with the seconds between runs."""

PERIODS = {
    "assess.attempts.tasks.sweep": 10,
    "assess.operations.tasks.marking_pulse": 20,
    "assess.operations.tasks.slow_pulse": 20,
    "assess.regrading.tasks.resume_regrades": 20,
    "assess.marking.regrading.tasks.make_forecasts": 30,
    "assess.authoring.tasks.resume_publications": 30,
    "assess.lti.tasks.sweep": 30,
    "assess.reports.tasks.sweep_reports": 60,
    "assess.attempts.stock.stock_coming_exams": 120,
    "assess.operations.tasks.erase_old_courses": 3600,
    "assess.operations.tasks.clear_expired_sessions": 6 * 3600,
    "assess.authoring.tasks.forget_unused_pictures": 24 * 3600,
}
SCHEDULE = {
    name: {"task": name, "schedule": seconds, "options": {"expires": 4 * seconds}} for name, seconds in PERIODS.items()
}
