"""The one place that reads and writes spreadsheets. It does not import Django."""
