from assess.core.background import enqueue
from assess.core.celery import app
from assess.questions.models import Version
from assess.questions.variants import missing_labels, variant_of

BATCH = 20


@app.task(soft_time_limit=300)
def build_variants(version_id: int, first: int, last: int) -> None:
    """Build the variants numbered `first` to `last`, a batch at a time so that other slow work gets its turn."""
    version = Version.objects.get(pk=version_id)
    missing = missing_labels(version, first, last)
    for label in missing[:BATCH]:
        variant_of(version, label)
    if missing[BATCH:]:
        enqueue(build_variants, version_id, first, last)
