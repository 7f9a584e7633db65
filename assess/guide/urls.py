from django.urls import path

from assess.guide import views

app_name = "guide"
urlpatterns = [
    path("guide/<slug:name>/", views.page, name="page"),
    path("manual/", views.contents, name="contents"),
    path("manual/images/<str:file>", views.image, name="image"),
    path("manual/<slug:name>/", views.manual_page, name="manual"),
]
