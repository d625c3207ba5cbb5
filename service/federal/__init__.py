"""The federal model as a service: runs, sentences, charts, calibration and validation."""
