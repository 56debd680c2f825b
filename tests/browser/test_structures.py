"""The three structure labs, with their drawings made in the editors."""

import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PHONE

pytestmark = pytest.mark.browser


class Drawer:
    """A student at a practice attempt, whose teacher tells them the other steps' keys."""

    def __init__(self, visitor):
        self.visitor, self.page, self.site = visitor, visitor.page, visitor.site

    def begin(self, slug, wanted=lambda key: True):
        for _ in range(300):
            self.url = f"attempts/{self.site.api('student', 'attempts/', {'lab': slug})['id']}/"
            if wanted(*self.key.values()):
                self.page.goto("/" + self.url)
                return
        pytest.fail("No such variant was drawn.")

    @property
    def key(self):
        return self.site.api("teacher", self.url + "key/")["values"]

    def node(self, name, number=0):
        expect(self.page.locator(".editor")).not_to_have_attribute("aria-busy", "true")
        return self.page.locator(".canvas").get_by_role("button", name=name).nth(number)

    def piece(self, name):
        return self.page.locator(".palette").get_by_role("button", name=name, exact=True)

    def tool(self, name):
        return self.page.locator(".tools:not(.palette)").get_by_role("button", name=name)

    def drag(self, source, target, share=0.5):
        box = target.bounding_box()
        source.drag_to(target, target_position={"x": share * box["width"], "y": 15}, steps=4)

    def text(self):
        return self.page.locator(".editor textarea")

    def is_accepted(self):
        step = self.visitor.step
        self.visitor.send()
        expect(self.page.locator("#workspace")).not_to_have_attribute("data-step", step)

    def finish(self):
        self.visitor.solve(lambda page: self.key)
        self.visitor.sees("Работа завершена")


@pytest.fixture
def drawer(shared_site, visit):
    return lambda **options: Drawer(visit(shared_site, **options).sign_in("student"))


def test_a_bridge_is_drawn_with_the_pointer(drawer):
    d = drawer(viewport={"width": 1280, "height": 1300})
    d.begin("enumeration", lambda key: "LINK" in key and "PANEL" not in key)
    d.drag(d.piece("Д1"), d.page.locator(".canvas"))
    d.drag(d.piece("МП1"), d.node("Д1"), share=0.9)
    d.node("Д1").click()
    d.node("МП1").click()
    d.piece("МП2").click()
    d.tool("Параллельно").click()
    d.drag(d.piece("Д2"), d.node("МП2"), share=0.1)
    d.node("Д2").press("Escape")
    d.piece("ИУ").click()
    d.tool("После").click()
    expect(d.node("ИУ")).to_be_visible()

    d.tool("Отключать блоки").click()
    for name, verdict in (("Д1", "путь есть"), ("МП2", "пути больше нет")):
        d.node(name).click()
        d.visitor.sees(verdict)
    d.visitor.send()
    d.visitor.sees("на вашей схеме пути нет, а система работает")
    expect(d.page.locator("answer-form .drawing .failed")).to_have_count(2)

    d.page.reload()
    d.node("Узел 1").click()
    d.node("Узел 2").click()
    d.piece("ЛС").click()
    d.tool("Перемычка").click()
    bridge = d.node("ЛС") and d.text().input_value()
    d.node("Д1").click()
    d.tool("Удалить").click()
    expect(d.text()).not_to_have_value(bridge)
    d.tool("Отменить").click()
    expect(d.node("Д1")).to_be_visible()
    d.page.reload()
    expect(d.text()).to_have_value(bridge)
    d.is_accepted()

    d.visitor.solve(lambda page: d.key, until="listing")
    last = "111111"
    for row, state in enumerate(d.key["states"]):
        d.page.get_by_role("button", name="+ Состояние").click()
        cells = d.page.locator(".states tbody tr").nth(row).get_by_role("button")
        for place in (place for place in range(6) if state[place] != last[place]):
            cells.nth(place).click()
        last = state
    d.is_accepted()
    d.finish()
    expect(d.page.locator("#penalty")).to_have_text("2")
    d.visitor.follow("Посмотреть")
    expect(d.page.locator(".paper [data-block]")).to_have_count(6)


def test_a_model_is_drawn_by_touch_on_a_phone_and_by_keyboard(drawer):
    d = drawer(viewport=PHONE, has_touch=True)
    d.begin("protection", lambda key: key.count("\n") == 7)

    def add(name, how):
        d.piece(name).tap()
        d.tool(how).tap()
        expect(d.node(name)).to_be_attached()

    for name, how in (("Д1", "После"), ("МП", "После")):
        add(name, how)
    d.page.locator(".canvas").tap(position={"x": 4, "y": 4})
    for name, how in (("ВК1", "Параллельно"), ("ВР", "После")):
        add(name, how)
    d.node("ВР").press("Escape")
    for name, how in (("ПУ", "После"), ("Ох", "После"), ("ИУ1", "Перед"), ("Оп", "После")):
        add(name, how)
    assert d.visitor.fits_the_screen()

    d.tool("Переместить").press("Enter")
    d.node("ПУ").press("ArrowRight")
    for _ in range(2):  # Past the junction, to the actuator.
        if "ИУ1" not in d.page.locator(":focus").get_attribute("aria-label"):
            d.page.keyboard.press("ArrowRight")
    d.page.keyboard.press("Enter")
    d.tool("Параллельно").press("Enter")
    expect(d.node("Оп")).to_be_attached()
    d.is_accepted()

    d.visitor.solve(lambda page: d.key, until="intrusions")
    d.page.get_by_text("Таблица всех состояний").first.click()
    d.visitor.follow("Далее")
    d.visitor.sees("51–64 / 64")
    d.finish()


def test_a_tree_is_drawn_with_the_pointer(drawer):
    d = drawer(viewport={"width": 1280, "height": 1600})
    d.begin("fault-tree", lambda key: key.count("\n") == 5 and "PS" in key and "D3" not in key)

    def gate(name, kind="ИЛИ"):
        d.tool("Логический знак").click()
        expect(d.node("Событие 1")).to_be_visible()
        d.page.get_by_label("Название выделенного").fill(name)
        d.page.keyboard.press("Enter")
        d.page.get_by_label("Тип выделенного").select_option(label=kind)

    def events(*names):
        for name in names:
            d.piece(name).click()

    events("МП-отказ", "МП-пропуск", "ИУ-отказ", "ИУ-пропуск")
    gate("Оба <молчат>", "И")
    d.visitor.send()
    d.visitor.sees("«Оба <молчат>» пока нет входов")
    for sensor in ("Д1", "Д2"):
        d.node("Оба <молчат>, И").click()
        gate(f"Молчит {sensor}")
        events(f"{sensor}-отказ", f"{sensor}-пропуск")
    d.drag(d.piece("ИП-отказ"), d.node("Молчит Д1, ИЛИ"))
    expect(d.node("ИП-отказ")).to_be_visible()
    d.visitor.send()
    d.visitor.sees("только эти события: ИП-отказ")

    d.drag(d.node("Оба <молчат>, И"), d.node("Молчит Д1, ИЛИ"))
    d.visitor.sees("Нельзя поставить знак под ним самим")
    d.drag(d.node("ИП-отказ"), d.node("Отказ системы, ИЛИ"))
    expect(d.node("ИП-отказ (Отказ системы)")).to_be_visible()
    d.is_accepted()

    d.visitor.solve(lambda page: d.key, until="remedy")
    for link, start in (("SVG", b"<svg"), ("PNG", b"\x89PNG"), ("Open-PSA XML", b"<?xml")):
        with d.page.expect_download() as started:
            d.page.locator(".finished details[open]").get_by_role("link", name=link).first.click()
        assert started.value.path().read_bytes().startswith(start)
    d.finish()
    expect(d.page.locator("#penalty")).to_have_text("2")
    d.visitor.follow("Посмотреть")
    expect(d.page.locator(".paper svg").get_by_text("Оба <молчат>")).to_have_count(2)


def test_on_a_slow_link_presses_keep_their_order_and_their_targets(drawer):
    d = drawer(viewport={"width": 1280, "height": 1300})
    d.begin("enumeration", lambda key: "D2" in key and "REC" in key)
    d.text().evaluate("box => box.closest('details').open = true")
    d.text().fill("in-Д1-1-МП-2-Д1-out\nin-Д1-1\n2-Д1-out\nin-ВР-out")
    d.node("МП").click()
    d.tool("Удалить").press("Enter")
    expect(d.page.locator(".canvas [data-block]")).to_have_count(5)
    expect(d.page.locator(".editor .reading")).to_be_empty()  # A wire is left, and no gap.
    d.page.keyboard.press("Control+z")
    expect(d.node("МП")).to_be_visible()

    d.text().fill("in-Д1-out\nin-ВК-out")
    expect(d.page.locator(".canvas [data-block]")).to_have_count(2)
    blocks = {name: d.node(name) for name in ("Д1", "ВК")}
    held = []
    d.page.route("**/draft/", lambda route: held.append(route))
    presses = ("Д1", "МП", "После"), ("ВК", "ВР", "После"), ("Д1", "Д2", "Параллельно")
    for target, name, how in presses:
        blocks[target].click()
        d.piece(name).click()
        d.tool(how).click()
    d.page.locator("answer-form [type=submit]").click()
    assert len(held) == 1
    held[0].continue_()
    d.page.unroute("**/draft/")
    expect(d.page.locator("#workspace")).to_have_attribute("data-step", "subset")
    expect(d.page.locator("#penalty")).to_have_text("0")
