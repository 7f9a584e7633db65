"""The question paper and the worked solution, as HTML."""
