"""The HTTP API. Its views call the same services as the pages."""
