"""The calculators' pages, by kind."""

from relialab.workbench.calculators.degradation.page import DegradationPage
from relialab.workbench.calculators.fault_tree.page import FaultTreePage
from relialab.workbench.calculators.imitation.page import ImitationPage
from relialab.workbench.calculators.lifetime.page import LifetimePage
from relialab.workbench.calculators.load.page import LoadPage
from relialab.workbench.calculators.markov.page import MarkovPage
from relialab.workbench.calculators.network.page import NetworkPage
from relialab.workbench.calculators.page import Page
from relialab.workbench.calculators.threshold.page import ThresholdPage
from relialab.workbench.calculators.tolerance.page import TolerancePage
from relialab.workbench.calculators.two_mode.page import TwoModePage
from relialab.workbench.calculators.wald.page import WaldPage
from relialab.workbench.faults import FormError

__all__ = ["PAGES", "FormError", "Page"]

PAGES: dict[str, Page] = {
    page.kind: page
    for page in (
        LifetimePage(),
        LoadPage(),
        TolerancePage(),
        NetworkPage(),
        FaultTreePage(),
        ThresholdPage(),
        ImitationPage(),
        DegradationPage(),
        MarkovPage(),
        TwoModePage(),
        WaldPage(),
    )
}
