from django.apps import AppConfig


class AttemptsConfig(AppConfig):
    name = "relialab.attempts"

    def ready(self) -> None:
        from relialab.attempts.jobs import StepJob
        from relialab.attempts.starting import follow_new_rules
        from relialab.courses.assigning import assignment_changed
        from relialab.runs.jobs import register

        register(StepJob())
        assignment_changed.connect(follow_new_rules)
