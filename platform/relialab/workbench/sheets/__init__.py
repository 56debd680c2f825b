"""The calculators' pages, by kind."""

from relialab.workbench.sheets.base import FormError, Sheet
from relialab.workbench.sheets.degradation import DegradationSheet
from relialab.workbench.sheets.fault_tree import FaultTreeSheet
from relialab.workbench.sheets.imitation import ImitationSheet
from relialab.workbench.sheets.lifetime import LifetimeSheet
from relialab.workbench.sheets.load import LoadSheet
from relialab.workbench.sheets.markov import MarkovSheet
from relialab.workbench.sheets.network import NetworkSheet
from relialab.workbench.sheets.threshold import ThresholdSheet
from relialab.workbench.sheets.tolerance import ToleranceSheet
from relialab.workbench.sheets.two_mode import TwoModeSheet
from relialab.workbench.sheets.wald import WaldSheet

__all__ = ["SHEETS", "FormError", "Sheet"]

SHEETS: dict[str, Sheet] = {
    sheet.kind: sheet
    for sheet in (
        LifetimeSheet(),
        LoadSheet(),
        ToleranceSheet(),
        NetworkSheet(),
        FaultTreeSheet(),
        ThresholdSheet(),
        ImitationSheet(),
        DegradationSheet(),
        MarkovSheet(),
        TwoModeSheet(),
        WaldSheet(),
    )
}
