"""What belongs to the site as a whole: its home page, address, static files and middleware."""
