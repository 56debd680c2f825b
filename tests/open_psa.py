"""Small Open-PSA files, written in a line or two."""


def tag(name, *parts, **attributes):
    """A number among the parts is a ``float``."""
    inner = "".join(p if isinstance(p, str) else f'<float value="{p}"/>' for p in parts)
    stated = "".join(f' {key.rstrip("_")}="{value}"' for key, value in attributes.items())
    return f"<{name}{stated}>{inner}</{name}>"


def uses(names, kind="event"):
    return "".join(tag(kind, name_=name) for name in names.split())


def gate(name, connective, inputs, **attributes):
    formula = tag(connective, inputs if "<" in inputs else uses(inputs))
    return tag("define-gate", formula, name_=name, **attributes)


def event(name, *value):
    return tag("define-basic-event", *value, name_=name)


def house(name, value):
    return tag("define-house-event", tag("constant", value=value), name_=name)


def parameter(name, value, **attributes):
    return tag("define-parameter", value, name_=name, **attributes)


def group(model, members, total, factors, first=None):
    levels = [{"level": first + place} if first else {} for place in range(len(factors))]
    listed = (tag("factor", one, **level) for one, level in zip(factors, levels, strict=True))
    members = tag("members", uses(members, "basic-event"))
    parts = members, tag("distribution", total), tag("factors", *listed)
    return tag("define-CCF-group", *parts, name_="G", model=model)


def tree(*definitions):
    return tag("opsa-mef", tag("define-fault-tree", *definitions, name_="FT")).encode()


def data(*definitions):
    return tag("opsa-mef", tag("model-data", *definitions)).encode()


def lone(value, *more):
    """A tree whose top is the event A."""
    return tree(tag("define-gate", uses("A"), name_="T"), event("A", value), *more)


TIME = "<system-mission-time/>"
