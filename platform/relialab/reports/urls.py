from django.urls import path

from relialab.reports import views

urlpatterns = [
    path("attempts/<int:attempt_id>/report/", views.preview, name="report"),
    path(
        "attempts/<int:attempt_id>/report.<slug:extension>", views.report_file, name="report-file"
    ),
    path("attempts/<int:attempt_id>/files/", views.hand_in, name="hand-in"),
    path("attempts/<int:attempt_id>/files/<int:file_id>/", views.handed_in, name="handed-in"),
    path("assignments/<int:assignment_id>/reports/", views.assignment_reports, name="reports"),
    path("assignments/<int:assignment_id>/reports.zip", views.assignment_archive, name="archive"),
    path("groups/<int:group_id>/reports.zip", views.group_archive, name="group-archive"),
    path("title-page/", views.title_page, name="title-page"),
    path("verify/", views.find_record, name="find-record"),
    # Printed in reports, so this address must keep working.
    path("verify/<str:code>/", views.record, name="record"),
]
