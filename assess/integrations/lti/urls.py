from django.urls import path

from assess.integrations.lti.views import arriving, course, launching, platforms

app_name = "lti"
COURSE = "courses/<int:course_id>/platform/"
urlpatterns = [
    path("lti/jwks/", launching.jwks, name="jwks"),
    path("lti/login/", launching.login, name="login"),
    path("lti/launch/", launching.launch, name="launch"),
    path("lti/choose/", launching.choose, name="choose"),
    path("lti/enter/", arriving.enter, name="enter"),
    path("lti/arrive/", arriving.arrive, name="arrive"),
    path("administration/platforms/", platforms.platforms, name="platforms"),
    path("administration/platforms/key/", platforms.rotate, name="rotate"),
    path("administration/platforms/new/", platforms.register, name="register"),
    path("administration/platforms/<int:platform_id>/", platforms.register, name="platform"),
    path(COURSE, course.overview, name="course"),
    path(f"{COURSE}class-list/", course.class_list, name="class_list"),
    path(f"{COURSE}leavers/", course.leavers, name="leavers"),
    path(f"{COURSE}compare/", course.compare, name="compare"),
    path(f"{COURSE}disconnect/", course.disconnect, name="disconnect"),
    path(f"{COURSE}<int:assignment_id>/send/", course.send, name="send"),
]
