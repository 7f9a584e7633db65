from django.urls import path

from assess.accounts.views import administration, audit_log, second_factor, signing_in

app_name = "accounts"
urlpatterns = [
    path("sign-in/", signing_in.sign_in, name="sign_in"),
    path("sign-out/", signing_in.sign_out, name="sign_out"),
    path("account/", signing_in.account, name="account"),
    path("sign-in/code/", second_factor.code, name="code"),
    path("account/second-factor/", second_factor.set_up, name="set_up_second_factor"),
    path("account/second-factor/change/", second_factor.change, name="change_second_factor"),
    path("password/", signing_in.forgotten, name="forgotten"),
    path("password/<uidb64>/<token>/", signing_in.reset, name="reset"),
    path("invitation/<uidb64>/<token>/", signing_in.accept, name="accept"),
    path("administration/", administration.administration, name="administration"),
    path("administration/audit-log/", audit_log.log, name="audit_log"),
    path("administration/accounts/<int:user_id>/second-factor/", second_factor.reset, name="reset_second_factor"),
    path("administration/invitations/", administration.invitation_links, name="invitation_links"),
    path("administration/accounts/<int:user_id>/", administration.manage, name="manage"),
    path("administration/accounts/<int:user_id>/link/", administration.password_link, name="password_link"),
]
