"""Plotly's script, less the kinds of chart that no page draws.

Maps and 3D are three quarters of the file that the plotly package ships, and would hold up a first
visit by over a second. That file is a run of modules, each `var NAME=wrap(...)` and each used as
`NAME()`, so those that nothing reaches can be left out. The last registers the kinds of chart.
"""

import re
from functools import cache
from importlib import metadata, resources

TRACES = ("bar", "heatmap")
"""Besides `scatter`, which is in Plotly's core."""
ADDRESS = f"plotly-{metadata.version('plotly')}-{'-'.join(TRACES)}.min.js"
WHOLE = resources.files("plotly") / "package_data" / "plotly.min.js"

_NAME = r"[\w$]+"
_CALL = re.compile(rf"(?<![\w$])(?<![^.]\.)({_NAME})\(\)", re.ASCII)
_WANTED = re.compile(f'moduleType:"trace",name:"({"|".join(TRACES)})"')


@cache
def trimmed() -> bytes:
    """A build that is laid out in another way is left whole."""
    script = WHOLE.read_text(encoding="utf-8")
    # The wrappers of CommonJS modules, and of ES modules, whose code stands before their names.
    common = re.search(rf"var ({_NAME})=\(\w,\w\)=>\(\)=>\{{try\{{return", script)
    modern = re.search(rf"var ({_NAME})=\(\w,\w,\w\)=>\(\)=>\{{if\(", script)
    if not common or not modern:
        return script.encode()
    head, *modules, last = re.split(rf"(?=var {_NAME}={re.escape(common[1])}\()", script)
    wrapped = re.compile(rf"[ ,]({_NAME})=(?:{re.escape(common[1])}|{re.escape(modern[1])})\(")
    homes = {name: index for index, code in enumerate(modules) for name in wrapped.findall(code)}

    def used_by(code: str) -> set[int]:
        return {homes[name] for name in _CALL.findall(code) if name in homes}

    def is_wanted(call: str) -> bool:
        """Each kind is registered through a module that only passes it on."""
        (passing,) = used_by(call)
        return any(_WANTED.search(modules[index]) for index in used_by(modules[passing]))

    last = re.sub(
        r"(?<=\.register\(\[)[^\]]+",
        lambda calls: ",".join(filter(is_wanted, calls[0].split(","))),
        last,
    )
    kept: set[int] = set()
    reached = used_by(last)
    while new := reached - kept:
        kept |= new
        reached = {index for each in new for index in used_by(modules[each])}
    return "".join([head, *(modules[index] for index in sorted(kept)), last]).encode()
