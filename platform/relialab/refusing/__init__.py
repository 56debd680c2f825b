"""How a request is refused: the services' errors, and how pages and replies tell of them."""
