from django.urls import include, path

from assess.courses.views import audit_log, class_lists, courses, groups, joining, people

in_course = [
    path("", courses.course, name="course"),
    path("settings/", courses.settings, name="settings"),
    path("join-code/", courses.join_code, name="join_code"),
    path("people/", people.people, name="people"),
    path("people/add/", people.add, name="add_person"),
    path("people/<int:membership_id>/", people.person, name="person"),
    path("people/<int:membership_id>/remove/", people.remove, name="remove_person"),
    path("people/<int:membership_id>/restore/", people.restore, name="restore_person"),
    path("people/<int:membership_id>/identity/", people.check_identity, name="check_identity"),
    path("groups/", groups.groups, name="groups"),
    path("groups/<int:group_id>/", groups.group, name="group"),
    path("groups/<int:group_id>/delete/", groups.delete, name="delete_group"),
    path("invitations/links/", people.invitation_links, name="invitation_links"),
    path("invitations/send/", people.send_invitations, name="send_invitations"),
    path("class-list/", class_lists.upload, name="class_list"),
    path("class-list/apply/", class_lists.apply, name="apply_class_list"),
    path("audit/", audit_log.log, name="audit_log"),
]

app_name = "courses"
urlpatterns = [
    path("", courses.home, name="home"),
    path("join/", joining.join, name="join"),
    path("courses/new/", courses.new, name="new"),
    path("courses/<int:course_id>/", include(in_course)),
]
