from django.apps import AppConfig


class AttemptsConfig(AppConfig):
    name = "relialab.attempts"

    def ready(self) -> None:
        from relialab.attempts.jobs import StepJob
        from relialab.runs.jobs import register

        register(StepJob())
