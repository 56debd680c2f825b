"""Does the lab from the page alone, with four significant digits."""

import re
from itertools import product

from tests.labs.student import four, read, typed

_PREFIXES = {"k": 1e3, "к": 1e3, "m": 1e-3, "м": 1e-3}
_POWERS, _CURRENTS = (0.125, 0.25, 0.5, 1, 2), (0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2)
_NAMES = {"U": "supply", "Uin": "input_voltage", "Uвх": "input_voltage", "VT1": "beta"}


def quantity(shown):
    number, unit = shown.replace("&nbsp;", " ").split()[:2]
    return read(number) * _PREFIXES.get(unit[0], 1)


class Sheet:
    """The table of data, copied out."""

    def __init__(self, page):
        self.limits, self.ratings, self.drop = {}, {}, None
        for name, value, rating in page.tables["data"][1:]:
            value = value.replace("&nbsp;", " ")
            if rating != "—":
                self.ratings[name] = quantity(rating)
            if "…" in value:
                self.limits["beta"] = tuple(map(read, re.findall(r"\d+", value)))
            elif "±" in value:
                middle, share = quantity(value), read(value.split()[-2]) / 100
                self.limits[_NAMES.get(name, name)] = (middle * (1 - share), middle * (1 + share))
            elif value != "—":
                self.drop = quantity(value)
        self.nominal = {name: sum(ends) / 2 for name, ends in self.limits.items()}

    def load(self, element, values, keep=four):
        solved = self._amplifier if self.drop is None else self._transistor
        return keep(solved(values, keep)[element] / self.ratings[element])

    def _amplifier(self, v, keep):
        current = keep(v["input_voltage"] / v["R1"])
        output = keep(current * v["R2"])
        assert output <= v["supply"] - 1.5
        powers = {name: current**2 * v[name] for name in ("R1", "R2")}
        return powers | {"R3": output**2 / v["R3"], "DA1": current + output / v["R3"]}

    def _transistor(self, v, keep):
        supply, emitter = v["supply"], "R4" if "R4" in v else "R3"
        source = keep(supply * v["R2"] / (v["R1"] + v["R2"]))
        inner = keep(v["R1"] * v["R2"] / (v["R1"] + v["R2"]))
        base = keep(max(source - self.drop, 0) / keep(inner + (1 + v["beta"]) * v[emitter]))
        collector = keep(v["beta"] * base)
        can_saturate = self.drop and "R4" in v
        if can_saturate and supply - collector * v["R3"] - (base + collector) * v["R4"] < 0.2:
            inflow = keep((source - self.drop) / inner) + keep((supply - 0.2) / v["R3"])
            held = keep(inflow / keep(1 / inner + 1 / v["R3"] + 1 / v["R4"]))
            base = keep((source - self.drop - held) / inner)
            collector = keep((supply - 0.2 - held) / v["R3"])
        at_base = keep(source - base * inner)
        return {
            "R1": (supply - at_base) ** 2 / v["R1"],
            "R2": at_base**2 / v["R2"],
            "R3": collector**2 * v["R3"],
            emitter: keep(base + collector) ** 2 * v[emitter],
            "VT1": collector,
        }


def by_trying_all(sheet, element):
    def load(sides):
        ends = zip(sheet.limits.items(), sides, strict=True)
        return sheet.load(element, {name: limits[side] for (name, limits), side in ends})

    return max(product((0, 1), repeat=len(sheet.limits)), key=load)


def by_reasoning(sheet, element):
    """One parameter at a time, with the others nominal."""

    def load(name, side):
        return sheet.load(element, sheet.nominal | {name: sheet.limits[name][side]}, keep=float)

    return [int(load(name, 1) > load(name, 0) * (1 + 1e-12)) for name in sheet.limits]


def solver(find_corner):
    def solve(page):
        if page.step == "nominal":
            sheet, asked = Sheet(page), page.tables["asked"][1][0]
            return {"load_factor": typed(sheet.load(asked, sheet.nominal))}
        if page.step.startswith("worst-"):
            sheet, element = Sheet(page), page.step.removeprefix("worst-").upper()
            element = list(sheet.ratings)[-1] if element == "ACTIVE" else element
            sides = dict(zip(sheet.limits, find_corner(sheet, element), strict=True))
            values = {name: sheet.limits[name][side] for name, side in sides.items()}
            return {
                "corner": [f"{name}-{('low', 'high')[side]}" for name, side in sides.items()],
                "load_factor": typed(sheet.load(element, values)),
            }
        if page.step == "overloaded":
            ratios = {
                name: four(four(quantity(worst) / quantity(rated)) / (0.5 if "R" in name else 0.9))
                for name, worst, rated in page.tables["working-loads"][1:]
            }
            over = [name for name in ratios if ratios[name] > 1]
            return {"elements": over or ["none"], "ratio": typed(max(ratios.values()))}
        if page.step == "ratings":
            answer = {}
            for name, rating, worst, limit in page.tables.get("worst-loads", [])[1:]:
                if read(worst) > read(limit):
                    least = four(quantity(rating) * read(worst) / read(limit))
                    offered = _POWERS if name[0] == "R" else _CURRENTS
                    answer[f"needed_{name}"] = typed(least)
                    answer[name] = str(min(r for r in offered if r >= least))
            return answer
        return dict.fromkeys(page.fields, "Мои слова.")

    return solve


SOLVERS = {"trying all": solver(by_trying_all), "by reasoning": solver(by_reasoning)}

OPTIONS = [{"stage": "inverting-amplifier", "every_element": True}]
NO_WORKING = {"ratings": "The working load would be the answer but for the limit."}
