"""Two curves through points, and the level of stress that imitates a time."""
