"""The seir model as a service: calibration, runs, charts and words."""
