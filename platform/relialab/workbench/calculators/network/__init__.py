"""A block diagram of any shape: reliability, states, minimal paths and cuts, effectiveness."""
