"""JSON to and from the pages' scripts."""

from typing import Any, TypeVar

import orjson
from flask import Response, request
from pydantic import BaseModel, ValidationError

from service.scenario import InputError

Message = TypeVar("Message", bound=BaseModel)
OPTIONS = orjson.OPT_NON_STR_KEYS | orjson.OPT_SERIALIZE_NUMPY


def received(kind: type[Message]) -> Message:
    try:
        return kind.model_validate_json(request.get_data())
    except ValidationError as error:
        raise InputError("The server could not read the request. Reload the page.") from error


def encoded(content: object) -> bytes:
    return orjson.dumps(content, option=OPTIONS)


def reply(content: dict[str, Any], status: int = 200) -> Response:
    return Response(encoded(content), status, mimetype="application/json")
