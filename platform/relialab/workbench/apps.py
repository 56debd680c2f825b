from django.apps import AppConfig


class WorkbenchConfig(AppConfig):
    name = "relialab.workbench"

    def ready(self) -> None:
        from relialab.runs.jobs import register
        from relialab.workbench.jobs import CalculatorJob

        register(CalculatorJob())
