"""schemdraw without its two optional helpers, which cost every process 37 MB and a second.

With ziamath it would also set labels as outlines, ten times more slowly.
"""

import sys

_hidden = {"schemdraw.backends.mpl", "ziamath"} - sys.modules.keys()
sys.modules.update(dict.fromkeys(_hidden))  # type: ignore[arg-type]
try:
    from schemdraw import Drawing as Sheet
    from schemdraw import elements, flow, svgconfig
finally:
    for _name in _hidden:
        del sys.modules[_name]

svgconfig.text = "text"

__all__ = ["Sheet", "elements", "flow"]
