"""A person at a browser, reading Russian."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from labs.kit.testing import Page

PHONE, DESK = {"width": 360, "height": 740}, {"width": 1280, "height": 850}
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_TABLES = """() => Object.fromEntries([...document.querySelectorAll(".step table[data-name]")].map(
    (table) => [table.dataset.name, [...table.rows].map((row) => [...row.cells].map(
        (cell) => cell.innerHTML.replace(/<sup class="raised">(.*?)<\\/sup>/g, "^($1)")
            .replace(/<sup>(.*)<\\/sup>/, (all, power) => [...power].map(
            (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign] ?? "⁻").join("")).replace(/<[^>]+>/g, "")
            .replaceAll("&nbsp;", "\\u00a0")))]))"""
_LABELS = """() => [...document.querySelectorAll("[name^=a-]")].map((box) => [
    box.closest("table.grid") ? box.name.slice(2).replace(/-\\d+-\\d+$/, "") : box.name.slice(2),
    box.closest(".field")?.querySelector("legend, label")?.textContent.trim() ?? ""])"""

expect.set_options(timeout=20_000)


@contextmanager
def launch_chromium():
    names = (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        own = playwright.chromium.executable_path
        program = next(filter(None, map(shutil.which, names)), own if Path(own).exists() else None)
        browser = program and playwright.chromium.launch(executable_path=program, args=_QUIET)
        yield browser
        if browser:
            browser.close()


class Visitor:
    def __init__(self, browser, site, viewport=DESK, **options):
        context = browser.new_context(
            base_url=site.url, locale="ru-RU", viewport=viewport, **options
        )
        self.site, self.page, self.faults = site, context.new_page(), []
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("dialog", lambda dialog: dialog.accept())
        self.page.on(
            "console", lambda m: "Content Security" in m.text and self.faults.append(m.text)
        )

    def sign_in(self, username, password=None):
        if "/accounts/login/" not in self.page.url:
            self.page.goto("/")
        self.fill({"username": username, "password": password or self.site.passwords[username]})
        self.press("Войти")
        expect(self.page.get_by_role("button", name="Выйти")).to_be_visible()
        return self

    def fill(self, values):
        for name, value in values.items():
            self.page.fill(f"[name='{name}']", value)

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def follow(self, name):
        self.page.get_by_role("link", name=name).first.click()

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    @property
    def step(self):
        return self.page.get_attribute("#workspace", "data-step")

    def read_step(self):
        labels = dict(self.page.evaluate(_LABELS))
        return Page(self.step, list(labels), self.page.evaluate(_TABLES), labels)

    def type_answer(self, values):
        for name, value in values.items():
            if self.page.locator(f"[name='a-{name}'][type=checkbox]").count():
                for ticked in value:
                    self.page.check(f"[name='a-{name}'][value='{ticked}']")
            elif self.page.locator(f"lab-bench [name='a-{name}']").count():
                self.page.click("lab-bench .text-form > summary")
                self.fill({f"a-{name}": value})
            elif isinstance(value, list):
                for r, row in enumerate(value):
                    cells = enumerate(row if isinstance(row, list) else [row])
                    self.fill({f"a-{name}-{r}-{c}": str(cell) for c, cell in cells})
            elif self.page.locator(f"[name='a-{name}'][type=radio]").count():
                self.page.check(f"[name='a-{name}'][value='{value}']")
            else:
                self.fill({f"a-{name}": str(value)})

    def send(self):
        form = self.page.query_selector("answer-form")
        self.page.click("answer-form [type=submit]")
        form.wait_for_element_state("hidden")

    def solve(self, solver, until=""):
        """Work from what the page shows, up to the step ``until`` or to the end."""
        while (step := self.step) != until:
            self.type_answer(solver(self.read_step()))
            assert self.fits_the_screen(), step
            self.send()
            expect(self.page.locator("#workspace")).not_to_have_attribute("data-step", step)

    def fits_the_screen(self):
        return self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
