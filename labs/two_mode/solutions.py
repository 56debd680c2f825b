"""The worked solution of each hand step."""

from dataclasses import astuple

from django.utils.translation import gettext as _

from engine import two_mode
from engine.two_mode import Modes, parallel, series
from labs.kit import Block, Formula, Number, Text, probability
from labs.two_mode import bridge, content, keys
from labs.two_mode.variant import Variant


def series_pair(variant: Variant) -> list[Block]:
    first, second = variant.modes[0], variant.modes[2]
    (r1, _s1, f1), (r3, _s3, f3) = _tex(first), _tex(second)
    r, _s, f = _tex(series(first, second))
    return [
        _line("R = r_1 r_3", rf"{r1} \cdot {r3}", r),
        _line("F = f_3 + r_3 f_1", rf"{f3} + {r3} \cdot {f1}", f),
    ]


def parallel_pair(variant: Variant) -> list[Block]:
    blocks = variant.modes[:2]
    (_r1, s1, f1), (_r2, s2, f2) = map(_tex, blocks)
    r, s, f = _tex(parallel(*blocks))
    return [
        _line("S = s_1 s_2", rf"{s1} \cdot {s2}", s),
        _line("F = 1 - (1 - f_1)(1 - f_2)", f"1 - (1 - {f1})(1 - {f2})", f),
        _line("R = 1 - S - F", r),
    ]


def conditioning(variant: Variant) -> list[Block]:
    one, two, three, four, link = blocks = variant.modes
    parts = {
        "1||2": parallel(one, two),
        "3||4": parallel(three, four),
        "1–3": series(one, three),
        "2–4": series(two, four),
    }
    (r12, *_rest), (r34, *_rest), (_r, s13, f13), (_r, s24, f24) = map(_tex, parts.values())
    good, silent = _tex(bridge.with_good_link(blocks))[0], _tex(bridge.without_link(blocks))[0]
    r5, s5, _f5 = _tex(link)
    whole = probability(bridge.by_conditioning(blocks)).tex
    return [
        content.parts_table(parts),
        Text(_("With a good link, two parallel pairs stand in series:")),
        _line("R_1", rf"{r12} \cdot {r34}", good),
        Text(_("With a silent link, two branches stand in parallel:")),
        Formula(rf"R_0 = (1 - {f13})(1 - {f24}) \quad - {s13} \cdot {s24} = {silent}"),
        Text(_("With an active link the bridge never works, so")),
        _line("R = r_5 R_1 + s_5 R_0", rf"{r5} \cdot {good} + {s5} \cdot {silent}", whole),
    ]


def star(variant: Variant) -> list[Block]:
    delta, found = two_mode.delta(*variant.modes[2:]), bridge.star_of(variant.modes)
    both, upper, lower, _neither, false = (probability(chance).tex for chance in astuple(delta))
    return [
        _line(r"P_{uv} = r_5 (r_3 r_4 + r_3 s_4 + s_3 r_4) \quad + s_5 r_3 r_4", both),
        Formula(rf"P_u = r_3 s_4 s_5 = {upper}, \quad P_v = s_3 r_4 s_5 = {lower}"),
        _line("s_X", rf"\frac{{{lower}}}{{{both} + {lower}}}", _tex(found.upper)[1]),
        _line("s_Y", rf"\frac{{{upper}}}{{{both} + {upper}}}", _tex(found.lower)[1]),
        _line("r_Z", rf"\frac{{{both}}}{{(1 - s_X)(1 - s_Y)}}", _tex(found.stem)[0]),
        Text(_("The stem takes over all the delta's false signals, and its silence is the rest:")),
        _line(r"f_Z = 1 - P_{uv} - P_u - P_v - s_3 s_4", false),
        _line("s_Z = 1 - r_Z - f_Z", _tex(found.stem)[1]),
    ]


def star_bridge(variant: Variant) -> list[Block]:
    upper, lower = bridge.star_branches(variant.modes)
    centre, stem = parallel(upper, lower), bridge.star_of(variant.modes).stem
    (rc, sc, fc), (rz, sz, fz), (r, s, f) = map(_tex, (centre, stem, series(centre, stem)))
    return [
        content.parts_table({"1–X": upper, "2–Y": lower, "1–X || 2–Y": centre}),
        Text(_("The stem follows in series:")),
        _line("S", rf"{sz} + {rz} \cdot {sc}", s),
        _line("F", rf"{fz} + {rz} \cdot {fc}", f),
        _line("R", rf"{rz} \cdot {rc}", r),
    ]


def channels(variant: Variant) -> list[Block]:
    channel = variant.channel.modes
    best, (_r, s, f) = two_mode.best_channel_count(channel), _tex(channel)
    peak, not_false = _tex(keys.in_parallel(channel, best))[0], Number(1 - channel.false_signal).tex
    return [
        Formula(rf"s = {s}, \quad f = {f}, \quad n = {best}"),
        _line(r"R = \left(1 - f\right)^n - s^n", f"{not_false}^{{{best}}} - {s}^{{{best}}}", peak),
        content.channels_table(channel),
        content.channels_chart(channel),
    ]


def _tex(chances: Modes) -> list[str]:
    return [probability(chance).tex for chance in astuple(chances)]


def _line(*equals: str) -> Formula:
    return Formula(r" \quad = ".join(equals) if len(equals) > 2 else " = ".join(equals))
