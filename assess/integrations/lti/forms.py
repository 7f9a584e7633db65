from typing import Any

from django import forms
from django.db.models import QuerySet

from assess.courses.models import Course
from assess.integrations.lti.models import Platform
from assess.integrations.lti.origins import origin_of_url


def require_https(url: str) -> None:
    if not origin_of_url(url):
        raise forms.ValidationError(f"“{url}” is not a full address beginning with https://.")


class PlatformForm(forms.ModelForm):
    class Meta:
        model = Platform
        fields = [
            "name",
            "issuer",
            "client_id",
            "deployment_ids",
            "authorization_url",
            "token_url",
            "key_set_url",
            "addresses",
            "verifies_people",
            "instructors_create_courses",
            "is_active",
        ]
        labels = {
            "issuer": "Issuer (platform ID)",
            "client_id": "Client ID",
            "deployment_ids": "Deployment IDs",
            "authorization_url": "Authentication request URL",
            "token_url": "Access token URL",
            "key_set_url": "Public keyset URL",
            "addresses": "Other addresses (optional)",
            "verifies_people": "Trust its email addresses and student numbers",
            "instructors_create_courses": "Its instructors may create courses here",
            "is_active": "Switched on",
        }
        help_texts = {
            "name": "What your staff and students call it, such as Moodle.",
            "deployment_ids": "One to a line.",
            "addresses": "Where people use the platform, if that is none of the above. Canvas needs this. "
            "One to a line, such as https://example.instructure.com.",
            "instructors_create_courses": "A course’s lecturer can set any published question, and so see its answers.",
            "verifies_people": "Only if the university sets them, and neither students nor teachers can change them.",
        }
        widgets = {"deployment_ids": forms.Textarea({"rows": 2}), "addresses": forms.Textarea({"rows": 2})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("authorization_url", "token_url", "key_set_url"):
            self.fields[name].validators.append(require_https)

    def clean_addresses(self) -> str:
        addresses = self.cleaned_data["addresses"].split()
        for address in addresses:
            require_https(address)
        return "\n".join(map(origin_of_url, addresses))


class LoginForm(forms.Form):
    """What a platform sends to start a launch."""

    iss = forms.CharField(max_length=255)
    client_id = forms.CharField(max_length=255, required=False)
    login_hint = forms.CharField(max_length=2000, strip=False)
    lti_message_hint = forms.CharField(max_length=6000, strip=False, required=False)


class ExistingCourseForm(forms.Form):
    course = forms.ModelChoiceField(Course.objects.none(), widget=forms.RadioSelect, label="Your courses")

    def __init__(self, data: Any, courses: QuerySet[Course]) -> None:
        super().__init__(data)
        self.fields["course"].queryset = courses  # type: ignore[attr-defined]
