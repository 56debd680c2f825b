"""Long work, done by Celery. The ``Run`` row is the truth; a message carries only its id."""
