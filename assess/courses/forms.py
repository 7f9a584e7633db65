import re
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.contrib.auth.password_validation import password_validators_help_text_html, validate_password
from django.core.files.uploadedfile import UploadedFile
from django.dispatch import Signal

from assess.accounts.models import User
from assess.core.errors import Refused
from assess.core.spreadsheets.rosters import Person
from assess.courses.models import Course, Membership, Role

MAX_UPLOAD_BYTES = 5_000_000
MOST_EXTRA_TIME = 300
# Sent with `course` when somebody has its code. A receiver raises `Refused` to keep them out.
about_to_join = Signal()


@cache
def time_zones() -> list[tuple[str, str]]:
    places = (zone for zone in available_timezones() if "/" in zone and not zone.startswith("Etc/"))
    return [(zone, zone.replace("_", " ")) for zone in ["UTC", *sorted(places)]]


class CourseForm(forms.ModelForm):
    time_zone = forms.ChoiceField(
        choices=time_zones, initial="UTC", help_text="Every date in the course is in this zone."
    )

    class Meta:
        model = Course
        fields = ["title", "code", "time_zone", "decimal_mark"]
        labels = {"code": "Course code (optional)"}
        help_texts = {"decimal_mark": "17.3 and 17,3 are always read alike. This settles only the doubtful case."}


class MembershipForm(forms.ModelForm):
    extra_time_percent = forms.IntegerField(
        label="Extra time in exams (%)",
        min_value=0,
        max_value=MOST_EXTRA_TIME,
        help_text="For every timed exam in this course: 25 makes an hour 75 minutes.",
    )

    class Meta:
        model = Membership
        fields = ["role", "extra_time_percent"]
        help_texts = {"role": "Markers see scripts and may change marks. Lecturers also run the course."}


class AddPersonForm(forms.Form):
    name = forms.CharField(max_length=200, required=False)
    account = forms.CharField(label="Email address or username", max_length=254)
    student_id = forms.CharField(label="Student number (optional)", max_length=64, required=False)
    role = forms.ChoiceField(choices=Role.choices, initial=Role.STUDENT)
    vouched = forms.BooleanField(label="I know that this account is theirs", required=False, widget=forms.HiddenInput)

    def clean_account(self) -> str:
        account = User.normalize_username(self.cleaned_data["account"])
        return forms.EmailField().clean(account) if "@" in account else account

    def person(self) -> Person:
        account, name, number = (self.cleaned_data[key] for key in ("account", "name", "student_id"))
        return Person(1, account, account if "@" in account else "", name, number)


class SpreadsheetForm(forms.Form):
    file = forms.FileField(
        help_text=f"CSV, TSV, XLSX, XLS or ODS, up to {MAX_UPLOAD_BYTES // 10**6} MB.",
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx,.xls,.ods"}),
    )

    def clean_file(self) -> bytes:
        file: UploadedFile = self.cleaned_data["file"]
        if (file.size or 0) > MAX_UPLOAD_BYTES:
            raise forms.ValidationError(f"The file is larger than {MAX_UPLOAD_BYTES // 10**6} MB.")
        return bytes(file.read())

    def refuse(self, error: Exception | str) -> None:
        self.add_error("file", f"This file cannot be used: {error}.")


class JoinForm(forms.Form):
    code = forms.CharField(
        label="Join code",
        max_length=40,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "characters", "spellcheck": "false"}),
    )

    def clean_code(self) -> Course:
        code = re.sub(r"[^A-Z0-9]", "", self.cleaned_data["code"].upper())
        course = Course.objects.filter(join_code=code, joining_open=True, archived_at=None).first()
        if course is None:
            raise forms.ValidationError("No course is open with that code. Check it with your lecturer.")
        try:
            about_to_join.send(None, course=course)
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from refusal
        return course


class SignUpForm(JoinForm):
    """With a mail server, the password is chosen afterwards, by a link that proves the address."""

    name = forms.CharField(label="Full name", max_length=200, widget=forms.TextInput({"autocomplete": "name"}))
    email = forms.EmailField(label="University email address", max_length=254)

    def clean(self) -> dict[str, Any]:
        # Only after a right code, so that the form tells a stranger nothing about who has an account.
        if not self.errors and User.objects.known_as(self.cleaned_data["email"]):
            self.add_error(
                "email", "This address has an account. Sign in, or use your invitation, then enter the code."
            )
        return self.cleaned_data


class SignUpWithPasswordForm(SignUpForm):
    password = forms.CharField(strip=False, widget=forms.PasswordInput({"autocomplete": "new-password"}))
    again = forms.CharField(
        label="Password again", strip=False, widget=forms.PasswordInput({"autocomplete": "new-password"})
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password"].help_text = password_validators_help_text_html()

    def clean_password(self) -> str:
        email, name = self.cleaned_data.get("email", ""), self.cleaned_data.get("name", "")
        validate_password(self.cleaned_data["password"], User(username=email, email=email, name=name))
        return str(self.cleaned_data["password"])

    def clean_again(self) -> str:
        if self.cleaned_data["again"] != self.data.get("password"):
            raise forms.ValidationError("The two passwords differ.")
        return str(self.cleaned_data["again"])
