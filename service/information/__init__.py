"""The information model as the service offers it."""
