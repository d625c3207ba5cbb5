"""The econ-sir model as a service: results, charts, sentences, calibration and validation."""
