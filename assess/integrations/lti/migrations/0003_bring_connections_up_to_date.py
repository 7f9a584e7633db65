from django.apps.registry import Apps
from django.db import migrations
from django.db.models import F

from assess.integrations.lti.sealing import PLAIN, seal


def seal_the_key(apps: Apps, schema_editor: object) -> None:
    for key in apps.get_model("lti", "ToolKey").objects.filter(private_pem__startswith=PLAIN):
        key.private_pem, key.signs_from = seal(key.private_pem), key.created_at
        key.save()


def note_what_was_sent(apps: Apps, schema_editor: object) -> None:
    apps.get_model("lti", "Score").objects.filter(sent_marks__isnull=False).update(submitted=True)


def forget_unexpanded_variables(apps: Apps, schema_editor: object) -> None:
    apps.get_model("accounts", "User").objects.filter(student_id__regex=r"^\$[A-Za-z]+\.").update(student_id="")


def note_who_gave_each_role(apps: Apps, schema_editor: object) -> None:
    """The audit log says which roles a lecturer changed, and which a platform gave."""
    places, entries = apps.get_model("courses", "Membership").objects, apps.get_model("audit", "AuditEntry").objects
    changed = entries.filter(action="membership.changed", summary__contains="role from")
    for course, user in changed.values_list("course", "student"):
        places.filter(course=course, user=user).update(role_set_here=True)
    for context in apps.get_model("lti", "Context").objects.select_related("platform"):
        known = places.filter(course=context.course_id, user__identities__provider=f"lti {context.platform.issuer}")
        given = entries.filter(action="people.enrolled", course=context.course_id, actor=None).exclude(student=None)
        known.filter(role="student").update(platform_role=F("role"))
        # A platform may have undone the lecturer's change, and the role is then the platform's.
        for entry in given.order_by("pk"):
            if not changed.filter(course=context.course_id, student=entry.student_id, pk__gt=entry.pk).exists():
                known.filter(user=entry.student_id).update(platform_role=F("role"), role_set_here=False)


class Migration(migrations.Migration):
    dependencies = [
        ("lti", "0002_reading_back_and_key_rotation"),
        ("accounts", "0003_labels_and_second_factor"),
        ("audit", "0001_initial"),
        ("courses", "0003_platform_roles_and_retention"),
        ("sso", "0001_initial"),
    ]
    operations = [
        migrations.RunPython(step, migrations.RunPython.noop)
        for step in (seal_the_key, note_what_was_sent, forget_unexpanded_variables, note_who_gave_each_role)
    ]
