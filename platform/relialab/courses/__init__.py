"""Groups, teams and assignments."""
