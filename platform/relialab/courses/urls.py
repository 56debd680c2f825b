from django.urls import path

from relialab.courses.views import labs

urlpatterns = [
    path("labs/", labs.catalogue, name="labs"),
    path("labs/<slug:slug>/", labs.lab_page, name="lab"),
    path("labs/<slug:slug>/theory/", labs.theory, name="theory"),
    path("labs/<slug:slug>/demonstration/<int:number>/", labs.demonstration_step, name="demonstration"),
    path(
        "labs/<slug:slug>/demonstration/<int:number>/tables/<slug:name>.<slug:extension>",
        labs.demonstration_table,
        name="demonstration-table",
    ),
]
