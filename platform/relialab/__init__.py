"""The ReliaLab platform: people, assignments, attempts, runs, pages and the API."""
