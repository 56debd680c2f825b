"""What people send, read and cleaned: text, forms, JSON and tables."""
