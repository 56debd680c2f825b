"""A model of degradation from a training sample, and its forecast for a control sample."""
