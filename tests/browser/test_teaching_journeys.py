"""A student and a lecturer, from start to finish, with real keys."""

import re

from playwright.sync_api import expect

from tests.browser.lessons import answers_by_hand, at_exercise, at_step, cut_off, field, go
from tests.oracle import optima

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def test_a_student_solves_a_lecturers_link_on_a_phone(new_app):
    lecturer = new_app().open("?tab=practice")
    at_exercise(lecturer)
    lecturer["exercise-seed"].select_text()
    lecturer.page.keyboard.type("4071")
    lecturer["exercise-machines"].select_option(label="8")
    settings = (4071, 8)
    at_exercise(lecturer, *settings)
    lecturer["share"].click()
    expect(lecturer["share-link"]).to_have_value(re.compile("seed=4071&machines=8.*#v1"))
    dense_code = lecturer["qr"].get_attribute("viewBox")
    lecturer["share-scenario"].uncheck()
    link = lecturer["share-link"].input_value()
    assert link.endswith("seed=4071&machines=8&products=4&revisits=yes&difficulty=single")
    assert lecturer["qr"].get_attribute("viewBox") != dense_code

    student = new_app(**PHONE)
    page, keyboard = student.page, student.page.keyboard
    page.goto(link)
    scenario = at_exercise(student, *settings)
    for route in page.locator(".exercise-route").all():
        expect(route).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("document.documentElement.scrollWidth") == 390

    for task, cells in answers_by_hand(scenario).items():
        expect(student[f"task-{task}"]).to_have_attribute("aria-pressed", "true")
        page.locator(".task input").first.tap()
        keys = page.locator(".task input").evaluate_all("all => all.map(c => c.dataset.answer)")
        slip = {"laps.1": cells["laps.1"] - 1} if task == "laps" else {}
        for key in keys:
            if key != keys[0]:
                keyboard.press("Tab")
            if value := (cells | slip).get(key):
                keyboard.type(str(int(value)))
        if task == "increments":
            expect(page.locator(".task tbody th").nth(7)).to_be_in_viewport(ratio=0.9)
            assert student.serious_violations() == []
        keyboard.press("Enter")
        if slip:
            expect(student["feedback"]).to_contain_text("1 cell is wrong")
            expect(field(student, "laps.1")).to_have_attribute("aria-invalid", "true")
            expect(student["hint"]).to_contain_text("back to the store")
            expect(student["solution"]).to_have_count(0)
            student["reveal"].tap()
            expect(student["solution"]).to_contain_text(f"{cells['laps.1']} lap")
            field(student, "laps.1").select_text()
            keyboard.type(f"{cells['laps.1']}\n")
        expect(student["feedback"]).to_have_text("Right.")
        keyboard.press("Enter")

    page.reload()
    expect(student["complete"]).to_be_visible()
    student["work-through"].tap()
    student.solved(optima(scenario)[0])
    expect(student["method-layout"]).to_contain_text(", ".join(scenario.today))
    student["onward"].tap()
    at_step(student, 2)
    expect(student["method"].get_by_role("heading")).to_be_in_viewport()
    go(student, 5)
    last_row = student["matrix-delta"].locator("tbody tr").last
    last_row.locator("td").last.scroll_into_view_if_needed()
    expect(last_row.locator("th")).to_be_in_viewport(ratio=0.9)
    for _ in range(3):
        page.go_back()
    at_exercise(student, *settings)


def test_a_lecturer_gives_the_lecture_in_russian_with_a_clicker(new_app):
    app = new_app().open("?lang=ru").solved(307)
    page, press = app.page, app.page.keyboard.press
    app["tab-method"].click()
    app["present"].click()
    nodes = app["tree"].locator(".node")

    def assert_slide_is_whole_and_keeps_the_secret():
        assert cut_off(app) == []
        assert not re.search("307|★|Лучшая", page.locator("#app").inner_text())
        assert app.ring_order() in ([], list("15324"))

    onward = ["Space", "PageDown", "ArrowDown", "ArrowRight", "PageDown", "PageDown"]
    for step, key in enumerate(onward, 1):
        at_step(app, step)
        assert_slide_is_whole_and_keeps_the_secret()
        if step == 4:
            app.machine("5").click()
        press(key)

    at_step(app, 7)
    for grown in range(1, 35):
        expect(nodes).to_have_count(grown)
        if grown == 3:
            expect(app["node"]).to_contain_text("сумма в строке 0 равна −27")
        press("PageDown")
    expect(nodes).to_have_count(35)
    expect(app["node"]).to_contain_text("входит в M")
    assert_slide_is_whole_and_keeps_the_secret()
    assert app.serious_violations() == []

    press("PageDown")
    at_step(app, 8)
    expect(app["members-size"]).to_contain_text("G = 307 кг·витков")
    expect(app["growth"]).to_be_visible()
    assert (app.ring_order(), cut_off(app)) == (list("31452"), [])

    press("PageUp")
    expect(nodes).to_have_count(35)
    for key in ["PageUp", "ArrowLeft"] * 16 + ["ArrowUp", "Shift+Space"]:
        press(key)
    expect(nodes).to_have_count(1)
    for step in range(6, 0, -1):
        press("PageUp")
        at_step(app, step)
        assert_slide_is_whole_and_keeps_the_secret()
    press("Escape")
    expect(app["present"]).to_have_attribute("aria-pressed", "false")
