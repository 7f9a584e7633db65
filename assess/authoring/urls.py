from django.urls import URLPattern, URLResolver, include, path

from assess.authoring.views import bank, correcting, cribs, editor, forms, publishing

in_question = [
    path("", bank.question, name="question"),
    path("preview/", bank.preview, name="preview_question"),
    path("edit/", bank.open_draft, name="open_draft"),
    path("practice/", bank.switch_practice, name="switch_practice"),
    path("versions/<int:number>/", bank.version, name="version"),
    path("versions/<int:number>/copy/", bank.copy, name="copy"),
    path("versions/<int:number>/revert/", bank.revert, name="revert"),
    path("versions/<int:number>/download/", bank.download, name="download"),
]
in_draft = [
    path("", editor.edit, name="edit"),
    path("save/", editor.save, name="save"),
    path("preview/", editor.show, name="preview"),
    path("forms/", forms.forms, name="forms"),
    path("pictures/", forms.upload, name="upload"),
    path("download/", forms.download, name="download_draft"),
    path("check/", editor.check, name="check"),
    path("test/", editor.add_test, name="add_test"),
    path("set-aside/", editor.set_aside, name="set_aside"),
    path("discard/", editor.discard, name="discard"),
    path("publish/", publishing.publish, name="publish"),
]
in_publication = [
    path("", publishing.publication, name="publication"),
    path("progress/", publishing.progress, name="progress"),
    path("mend/", publishing.mend, name="mend"),
]
in_course = [
    path("assignments/<int:assignment_id>/corrections/", correcting.corrections, name="corrections"),
    path("items/<int:item_id>/correct/", correcting.correct, name="correct"),
    path("items/<int:item_id>/regrade/", correcting.start_regrade, name="start_regrade"),
]

app_name = "authoring"
urlpatterns: list[URLPattern | URLResolver] = [
    path("questions/", bank.bank, name="bank"),
    path("questions/export.zip", bank.export, name="export"),
    path("questions/schema.json", bank.schema, name="schema"),
    path("questions/<slug:slug>/", include(in_question)),
    path("drafts/new/", bank.new, name="new"),
    path("drafts/crib/", cribs.crib, name="crib"),
    path("drafts/import/", bank.import_files, name="import"),
    path("drafts/<int:draft_id>/", include(in_draft)),
    path("publications/<int:publication_id>/", include(in_publication)),
    path("courses/<int:course_id>/", include(in_course)),
]
