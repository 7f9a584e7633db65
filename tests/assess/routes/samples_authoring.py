from assess.authoring.drafts import draft_of
from assess.authoring.models import Publication

PUBLIC = {"schema"}
EDITORS = ("open_draft", "revert")
IN_A_DRAFT = ("edit", "save", "preview", "check", "add_test", "set_aside", "discard", "publish")
IN_A_DRAFT += ("forms", "upload", "download_draft")
ONLY = {name: {"lecturer"} for name in (*EDITORS, *IN_A_DRAFT, "publication", "progress", "mend")}
ONLY["switch_practice"] = {"lecturer", "other lecturer"}


def arguments(world):
    item, lecturer = world.exam.items.get(), world.lecturer.user
    refused = Publication.objects.create(
        author=lecturer, source="id: broken", item=item, replaces=item.version, state=Publication.State.REFUSED
    )
    draft = draft_of(world.question, lecturer)
    return {"number": 1, "item_id": item.pk, "draft_id": draft.pk, "publication_id": refused.pk}
