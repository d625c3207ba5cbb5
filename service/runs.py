"""Runs, remembered."""

import hashlib
import json

import orjson
from flask import Flask
from flask_caching import Cache

from models.parameters import Parameters
from service.model import Model
from service.result import Result
from service.version import VERSION

CACHE_ENTRIES = 200
"""A result is about 350 kB, so this bounds the cache near 70 MB a worker."""


def cache_key(model: Model, parameters: Parameters) -> str:
    """Equal for equal scenarios however they were spelt, and never across versions."""
    identity = [model.name, VERSION, model.data_version(), parameters.model_dump(mode="json")]
    return "run:" + hashlib.sha256(json.dumps(identity, sort_keys=True).encode()).hexdigest()


class Runner:
    """Keeps results as JSON in the worker's own memory, which needs no set-up."""

    def __init__(self, server: Flask) -> None:
        config = {
            "CACHE_TYPE": "SimpleCache",
            "CACHE_THRESHOLD": CACHE_ENTRIES,
            "CACHE_DEFAULT_TIMEOUT": 24 * 3600,
        }
        self.cache = Cache(server, with_jinja2_ext=False, config=config)

    def run(self, model: Model, parameters: Parameters) -> Result:
        key = cache_key(model, parameters)
        if (stored := self.cache.get(key)) is not None:
            return Result.model_validate_json(stored)
        result = model.run(parameters)
        self.cache.set(key, orjson.dumps(dict(result)))
        return result
