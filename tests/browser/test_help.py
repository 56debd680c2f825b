"""A student who is stuck, on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PHONE
from tests.labs.lifetime.solver import solve
from tests.labs.student import read, typed

pytestmark = pytest.mark.browser


def test_a_student_goes_from_a_wrong_answer_through_hints_to_the_end(shared_site, visit):
    student = visit(shared_site, viewport=PHONE).sign_in("student")
    page, attempt = student.page, shared_site.api("student", "attempts/", {"lab": "lifetime"})
    page.goto(f"/attempts/{attempt['id']}/")
    student.solve(solve, until="exponential")
    right = solve(shown := student.read_step())
    rates = [read(row[1]) for row in shown.tables["device"][1:4]]

    student.type_answer(right | {"mean_life": "7"})
    student.send()
    student.follow("Проверить ход решения")
    student.fill({"w-rate": typed(sum(rates) / 3)})
    student.press("Проверить значения")
    expect(page.locator("#w-rate-notes")).to_contain_text("Осталось проверок: 2")

    student.type_answer({"mean_life": "12"})
    page.get_by_role("button", name="Подсказка 1 из 3").dblclick()
    expect(page.locator(".hints > li").first).to_contain_text("складываются")
    expect(page.locator("#a-mean_life")).to_have_value("12")
    student.follow("Теория: От элементов к устройству")
    expect(page.locator("h2#device")).to_be_in_viewport()
    page.go_back()
    expect(page.locator("#a-mean_life")).to_have_value("12")
    page.get_by_role("button", name="Подсказка").click()
    expect(page.locator(".hints .calculation")).to_be_visible()
    assert student.fits_the_screen()

    student.solve(solve, until="weibull-mean")
    while (step := student.step) != "conclusions":
        page.locator("form[action$='reveal/'] button").click()
        expect(page.locator("#workspace")).not_to_have_attribute("data-step", step)
        assert student.fits_the_screen()
    student.solve(solve)
    student.sees("Шагов с показанным решением: 4")
    expect(page.locator("#penalty")).to_have_text("2")


def test_a_question_goes_to_the_board_and_the_reply_comes_back(start_demo, visit):
    student = visit(start_demo(), viewport=PHONE).sign_in("student")
    student.page.get_by_role("button", name="Начать").first.click()
    student.solve(solve, until="batches")
    student.page.get_by_text("Спросить преподавателя").click()
    student.fill({"text": "Где взять Φ?"})
    student.type_answer({"first": "0,5", "second": "0,5", "better": "1"})
    student.send()
    expect(student.page.locator("#question")).to_have_value("Где взять Φ?")
    student.press("Отправить преподавателю")
    student.sees("Вопрос отправлен")
    expect(student.page.locator("#question")).to_have_value("")

    teacher = visit(student.site).sign_in("teacher")
    teacher.follow("Demo group")
    teacher.follow("Моделирование отказов")
    expect(teacher.page.locator("tr.question")).to_contain_text("Две партии: расчёт")
    teacher.follow("Ответить")
    teacher.fill({"text": "В таблице под заданием."})
    teacher.press("Отправить студенту")
    expect(teacher.page.locator("#board")).to_be_visible()
    expect(teacher.page.locator("tr.question")).to_have_count(0)
    student.page.goto("/")
    student.follow("Преподаватель ответил")
    student.sees("В таблице под заданием.")


def test_a_slider_moves_the_chart_of_the_theory(shared_site, visit):
    page = visit(shared_site, viewport=PHONE).sign_in("student").page
    page.goto("/labs/lifetime/theory/")
    chart = page.locator("lab-chart[data-drawn]", has_text="Параметр формы")
    before = chart.locator(".js-line").get_attribute("d")
    chart.get_by_role("slider").press("End")
    expect(chart).to_contain_text("Элемент изнашивается")
    expect(chart.locator(".js-line")).not_to_have_attribute("d", before)
