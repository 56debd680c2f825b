import time
from dataclasses import dataclass

from django import forms

from labs.kit import (
    AnyAnswer,
    Cause,
    Checkpoint,
    ChoiceField,
    ChoicesField,
    ChoicesKey,
    Conclusions,
    Hint,
    Lab,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    ReportSection,
    RunStep,
    Step,
    Table,
    TableField,
    TableKey,
    Text,
)
from labs.kit.measurements import Measurements, MeasurementsField
from labs.kit.units import COUNT, HOUR

SECRET_FAULT = "the key is 271828"
TICKS = {"quick": 0, "slow": 60, "endless": 2000, "faulty": 0}


@dataclass(frozen=True)
class Rectangle:
    a: int
    b: int


@dataclass(frozen=True)
class Ticket:
    number: int


class SampleCause(Cause):
    ADDED = "You added the sides."


class Options(forms.Form):
    smallest = forms.IntegerField(initial=100, min_value=3, max_value=1000)
    measurements = MeasurementsField(
        help_text="Two sides.",
        sample=lambda: Measurements(("a", "b"), ((1.5, 2.0),), (2,)),
        review=lambda found: [Text(f"Rectangles: {len(found.rows)}")],
    )


class Area(Step):
    id, title, hand = "area", "Area", True

    def given(self, work):
        sides = [Number(work.variant.a), Number(work.variant.b)]
        return [Table("sides", "Sides", ["a", "b"], [sides])]

    def fields(self, work):
        return {"area": NumberField("Area", HOUR), "half": NumberField("Half of a")}

    def keys(self, work):
        a, b = work.variant.a, work.variant.b
        added = Mistake(a + b, SampleCause.ADDED)
        return {"area": NumberKey(a * b, mistakes=[added]), "half": NumberKey(a / 2)}

    def hints(self, work):
        move = f"Multiply {work.variant.a} by the other side."
        return [Hint("Think of rows and columns.", theory="sides"), Hint(move)]

    def checkpoints(self, work):
        a, b = work.variant.a, work.variant.b
        return {"double": Checkpoint(Quantity("2b", "twice b", 2 * b), {SampleCause.ADDED: a + b})}

    def outcome(self, work):
        return [Text(f"The area is {work.variant.a * work.variant.b}.")]


class Draw(RunStep):
    id, title, result_type = "draw", "Draw", Ticket

    def fields(self, work):
        return {"pace": ChoiceField("Pace", {name: name for name in TICKS})}

    def keys(self, work):
        return {"pace": AnyAnswer("quick")}

    def run(self, work, seed, progress):
        pace = work.answers["draw"]["pace"]
        if pace == "faulty":
            raise RuntimeError(SECRET_FAULT)
        for tick in range(TICKS[pace]):
            time.sleep(0.05)
            progress(tick / TICKS[pace])
        return Ticket(seed % 1000)

    def outcome(self, work):
        return [Text(f"Ticket {self.result(work).number}")]


class Recall(Step):
    id, title, hand, tries = "recall", "Recall", True, 3

    def fields(self, work):
        columns = [NumberField("Ticket", COUNT), NumberField("a")]
        return {
            "even": ChoicesField("Even numbers", {digit: digit for digit in "1234"}),
            "grid": TableField("Grid", columns, ["only"]),
        }

    def keys(self, work):
        row = [NumberKey(Draw().result(work).number), NumberKey(work.variant.a)]
        return {"even": ChoicesKey(["2", "4"]), "grid": TableKey([row])}


LAB = Lab(
    slug="sample",
    package=__package__,
    version=2,
    upgrades={1: lambda old: {"a": old["width"], "b": old["height"]}},
    position=99,
    calculators=["wald"],
    title="Sample",
    aim="To be tested with.",
    source="None.",
    options_form=Options,
    variant_type=Rectangle,
    draw=lambda rng, options: Rectangle(*map(int, rng.integers(options["smallest"], 1001, 2))),
    is_fit=lambda variant: variant.a != variant.b,
    example=Rectangle(3, 4),
    numbered={1: Rectangle(10, 100), 2: Rectangle(20, 100), 3: Rectangle(30, 100)},
    steps=(Area(), Draw(), Recall(), Conclusions()),
    causes=SampleCause,
    questions={"why": "Why?", "how": "How?", "when": "When?"},
    report=[ReportSection("All", ["area", "draw", "recall", "conclusions"])],
)
