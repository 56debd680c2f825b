"""Paper 1's algorithm in plain Python: a clock for each element, and a heap of their events.

The tests take it as an independent route, and the benchmark as the baseline.
"""

import heapq
import random


def event_loop(system, duration, histories, seed):
    """The five indicators, in the order of the engine's ``Indicators``."""
    draw = random.Random(seed).expovariate
    n, m = system.channels, system.tolerated
    rates = {"A": system.a_failure_rate, "B": system.b_failure_rate, "C": system.c_failure_rate}
    repair_rates = {"B": system.b_repair_rate, "C": system.c_repair_rate}
    counts = {"A": n, "B": n, "C": n // system.group}
    elements = [(kind, i, rates[kind]) for kind in "ABC" for i in range(counts[kind])]
    output = uptime = repair_time = failures = repairs = ended = 0

    for _ in range(histories):
        events = [(t, kind, i) for kind, i, rate in elements if (t := draw(rate)) < duration]
        events.append((duration, "end", 0))
        heapq.heapify(events)
        failed = {"A": set(), "B": set(), "C": set()}
        now, lost, works = 0.0, 0, True
        while True:
            time, kind, i = heapq.heappop(events)
            if works:
                uptime += time - now
                output += (time - now) * (n - lost) / n
            else:
                repair_time += time - now
            if kind == "end":
                break
            if i in failed[kind]:
                failed[kind].remove(i)
                heapq.heappush(events, (time + draw(rates[kind]), kind, i))
            else:
                failed[kind].add(i)
                if kind != "A":
                    heapq.heappush(events, (time + draw(repair_rates[kind]), kind, i))
            now, lost, worked = time, len(failed["A"] | failed["B"]), works
            works = lost <= m and not failed["C"]
            failures += worked and not works
            if len(failed["A"]) > m:
                ended += 1
                break
            repairs += worked and not works

    total = histories * duration
    mean_repair_time = repair_time / repairs if repairs else None
    return output / total, uptime / total, failures / total, mean_repair_time, ended / histories
