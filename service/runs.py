"""Runs, remembered."""

import hashlib
import json
from typing import Protocol

import orjson
from flask import Flask
from flask_caching import Cache

from models.parameters import Parameters
from service import settings
from service.model import Model
from service.result import Result
from service.version import code_fingerprint


def cache_key(model: Model, parameters: Parameters) -> str:
    """Equal for equal scenarios however they were spelt, and never across versions."""
    values = parameters.model_dump(mode="json")
    identity = [model.name, code_fingerprint(), model.data_version(), values]
    return "run:" + hashlib.sha256(json.dumps(identity, sort_keys=True).encode()).hexdigest()


class Runs(Protocol):
    def run(self, model: Model, parameters: Parameters) -> Result: ...


class Runner:
    """Keeps results as JSON in the worker's own memory and, if one is named, in Redis."""

    def __init__(self, server: Flask) -> None:
        url = settings.redis_url()
        backend = "SharedCache" if url else "MemoryCache"
        config = {"CACHE_TYPE": f"service.cache.{backend}", "CACHE_REDIS_URL": url}
        self.cache = Cache(server, with_jinja2_ext=False, config=config)
        code_fingerprint()  # now, while the files on disk are the code that is running

    def run(self, model: Model, parameters: Parameters) -> Result:
        key = cache_key(model, parameters)
        if (stored := self.cache.get(key)) is not None:
            return Result.model_construct(**orjson.loads(stored))
        result = model.run(parameters)
        self.cache.set(key, orjson.dumps(dict(result), option=orjson.OPT_SERIALIZE_NUMPY))
        return result
