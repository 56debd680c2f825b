from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "relialab.reports"

    def ready(self) -> None:
        from relialab.reports.jobs import ReportJob
        from relialab.runs.jobs import register

        register(ReportJob())
