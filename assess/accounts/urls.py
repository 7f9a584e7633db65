from django.urls import path

from assess.accounts.views import administration, signing_in

app_name = "accounts"
urlpatterns = [
    path("sign-in/", signing_in.sign_in, name="sign_in"),
    path("sign-out/", signing_in.sign_out, name="sign_out"),
    path("account/", signing_in.account, name="account"),
    path("password/", signing_in.forgotten, name="forgotten"),
    path("password/<uidb64>/<token>/", signing_in.reset, name="reset"),
    path("invitation/<uidb64>/<token>/", signing_in.accept, name="accept"),
    path("administration/", administration.administration, name="administration"),
    path("administration/invitations/", administration.invitation_links, name="invitation_links"),
    path("administration/accounts/<int:user_id>/", administration.manage, name="manage"),
    path("administration/accounts/<int:user_id>/link/", administration.password_link, name="password_link"),
]
