import pytest
from playwright.sync_api import expect

from tests.browser.visitor import PHONE
from tests.labs.lifetime.solver import solve

pytestmark = pytest.mark.browser


@pytest.fixture
def student(start_demo, visit):
    student = visit(start_demo(), viewport=PHONE).sign_in("student")
    student.page.get_by_role("button", name="Начать").first.click()
    return student


def test_a_student_is_locked_unlocked_and_finishes_the_lab(student, visit):
    page = student.page
    expect(page.locator(".elements .failed").nth(5)).to_be_attached()
    student.solve(solve, until="rates-reading")
    expect(page.locator(".finished lab-chart[data-drawn] .point")).to_have_count(5)
    student.solve(solve, until="batches")

    right = solve(student.read_step())
    assert "," in right["first"]
    student.type_answer(right | {"first": "примерно 0,9"})
    student.send()
    student.sees("Штрафа за это нет")
    for number, total in enumerate((2, 6, 14, 30, 62, 126), 1):
        student.type_answer({"first": f"0,2{number}"})
        expect(page.locator("#a-first-reading")).to_have_text(f"Прочитано как 0,2{number}")
        page.dblclick("answer-form [type=submit]")
        expect(page.locator("#penalty")).to_have_text(str(total))
    student.sees("Работа заблокирована")

    teacher = visit(student.site).sign_in("teacher")
    teacher.follow("Demo group")
    teacher.follow("Моделирование отказов")
    row = teacher.page.get_by_role("row").filter(has_text="Demo student")
    expect(row).to_contain_text("126")
    expect(row).to_contain_text("4. Две партии: расчёт")
    teacher.fill({"reason": "Разобрали таблицу"})
    row.get_by_role("button", name="Разблокировать").click()

    student.sees("Разобрали таблицу")
    student.solve(solve)
    student.sees("Работа завершена")
    expect(page.locator("#penalty")).to_have_text("126")
    expect(row).to_contain_text("Завершена")
    page.get_by_text("Две партии: моделирование").click()
    expect(page.locator("lab-chart[data-drawn] .js-fill[d^=M]")).to_have_count(2)


def test_typed_values_survive_a_reload_a_lost_link_and_a_lapsed_sign_in(student):
    page, box = student.page, student.page.locator("#a-first")
    student.solve(solve, until="batches")
    box.fill("0,111")
    page.reload()
    expect(box).to_have_value("0,111")

    page.context.set_offline(True)
    box.fill("0,222")
    student.press("Проверить")
    student.sees("Сервер не ответил")
    page.context.set_offline(False)
    page.reload()
    expect(box).to_have_value("0,222")

    for leave in (lambda: student.press("Проверить"), page.reload):
        page.context.clear_cookies(name="sessionid")
        box.fill(typed := box.input_value() + "3")
        leave()
        page.wait_for_url("**/accounts/login/**")
        student.sign_in("student")
        expect(box).to_have_value(typed)
    expect(page.locator("#penalty")).to_have_text("0")
    page.wait_for_function("() => localStorage.length === 0")


def test_a_run_shows_progress_and_can_be_cancelled_and_started_again(shared_site, visit):
    student = visit(shared_site).sign_in("student")
    student.page.locator(".card", has_text="Sample").get_by_role("button").click()
    _, (a, b) = student.read_step().tables["sides"]
    student.type_answer({"area": str(int(a) * int(b)), "half": f"{a}/2"})
    student.send()
    student.type_answer({"pace": "endless"})
    student.send()
    student.page.wait_for_function("() => document.getElementById('run-progress')?.value > 0")
    student.press("Отменить запуск")
    student.sees("Запуск отменён")
    student.type_answer({"pace": "quick"})
    student.send()
    student.sees("Ticket")
