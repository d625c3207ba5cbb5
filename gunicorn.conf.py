"""Settings for `gunicorn app:server`: the same ones that `lockdownlab serve` uses."""

from service.settings import gunicorn_settings

globals().update(gunicorn_settings())
