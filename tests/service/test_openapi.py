import re

import jsonschema
from openapi_spec_validator import validate

from service.registry import MODELS


def test_the_description_is_valid_and_covers_every_route_and_parameter(client):
    described = client.get("/api/v1/openapi.json").json
    validate(described)
    routes = client.application.url_map.bind("")
    reached = {routes.match(re.sub("{.*}", "x", path))[0] for path in described["paths"]}
    served = {rule.endpoint for rule in routes.map.iter_rules() if rule.endpoint.startswith("api.")}
    assert reached == served - {"api.no_such_route"}
    for name, model in MODELS.items():
        parameters = described["paths"][f"/api/v1/run/{name}"]["get"]["parameters"]
        assert [item["name"] for item in parameters] == [
            "v",
            *model.parameters.model_fields,
            "ranges",
        ]
        run = client.get(f"/api/v1/run/{name}").json
        jsonschema.validate(run, described["components"]["schemas"]["Run"])
        for item in parameters[1:-1]:
            jsonschema.validate(run["parameters"][item["name"]], item["schema"])
