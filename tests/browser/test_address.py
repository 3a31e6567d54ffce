"""The step and the exercise in the address: links, reloads, Back, and bad values."""

import re

from playwright.sync_api import expect

from placement_core.formats.link import to_link
from tests.browser.lessons import at_exercise, at_step, go


def test_back_retraces_steps_tabs_and_exercises_and_undoes_no_edit(new_app, paper):
    app = new_app().open(f"?tab=method&step=4{to_link(paper)}").solved(307)
    page = app.page
    at_step(app, 4)
    go(app, 6)
    expect(app["share-link"]).to_have_value(re.compile(r"tab=method&step=6.*#v1\."))
    app["tab-practice"].click()
    at_exercise(app, 1)
    app["exercise-seed"].select_text()
    for seed in (2, 25):
        page.keyboard.press(str(seed)[-1])
        at_exercise(app, seed)
    app["tab-products"].click()
    app.type(0, 2, "40").solved(324)
    expect(page).not_to_have_url(re.compile(re.escape(to_link(paper))))

    page.reload()
    app.solved(324)
    for seed in (25, 1):
        page.go_back()
        at_exercise(app, seed)
    for step in (6, 4):
        page.go_back()
        at_step(app, step)
    expect(app["turnover-found"]).to_contain_text("G = 349")
    expect(page).to_have_url(app["share-link"].input_value())
    page.go_forward()
    at_step(app, 6)


def test_a_bad_step_or_setting_is_named_with_what_is_shown_instead(new_app):
    app = new_app().open("?step=<b>12")
    expect(app["notice-step"]).to_contain_text("step “<b>12”, but the method has steps 1 to 8")
    at_step(app, 1)
    for query, reason in {
        "seed=1e3": "The seed must be a whole number",
        "machines=9": "from 3 to 8",
        "revisits=maybe": "must be “yes” or “no”",
        "difficulty=hard": '"hard" is not a difficulty',
    }.items():
        # Forward to such an address reads it as a pasted link does, without another start.
        app.page.evaluate(
            "query => { history.pushState(null, '', query); dispatchEvent(new Event('popstate')) }",
            f"?{query}",
        )
        expect(app["settings-problem"]).to_contain_text(reason)
        expect(app["settings-problem"]).to_contain_text("Exercise 1 is shown instead")
        at_exercise(app, 1)
