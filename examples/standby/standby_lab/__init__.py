"""An example lab: a unit with spares in cold standby."""
