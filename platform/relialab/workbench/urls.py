from django.urls import path

from relialab.workbench import table_views, views

_MODEL = "workbench/models/<int:model_id>/"

urlpatterns = [
    path("workbench/", views.overview, name="workbench"),
    path("workbench/examples/<slug:kind>/", views.start, name="model-example"),
    path("workbench/tables/<slug:kind>/", table_views.chosen, name="model-table"),
    path(_MODEL, views.model_page, name="model"),
    path(_MODEL + "draft/", views.draft, name="model-draft"),
    path(_MODEL + "answer/", views.answer, name="model-answer"),
    path(_MODEL + "downloads/<slug:name>.<slug:extension>", views.download),
    path(_MODEL + "model.<slug:extension>", views.export, name="model-export"),
    path(_MODEL + "copy/", views.copy, name="model-copy"),
    path(_MODEL + "delete/", views.delete, name="model-delete"),
    path(_MODEL + "assign/", views.assign, name="model-assign"),
]
