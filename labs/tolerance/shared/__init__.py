"""The circuits, their parts and their model, which several steps and the theory use."""
