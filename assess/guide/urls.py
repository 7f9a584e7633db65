from django.urls import path

from assess.guide import views

app_name = "guide"
urlpatterns = [path("guide/<slug:name>/", views.page, name="page")]
