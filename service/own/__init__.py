"""Users' own outbreaks: fit, project and back-test. Nothing here is cached or kept."""
