"""The plan model as the service offers it."""
