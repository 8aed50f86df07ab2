import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import stableflow
from stableflow.generators import generate
from stableflow.model.building import build_network
from stableflow_visualizer.hosts.exported import export_page
from stableflow_visualizer.scene.assembly import build_scene
from stableflow_visualizer.service.edits import apply_edit

SVG = "{http://www.w3.org/2000/svg}"
COUNT_PRINTS = "() => { window.prints = 0; window.print = () => void window.prints++; }"
TOUR = stableflow.load("tour")
STEPS = build_scene(TOUR, "modified")["steps"]


@pytest.fixture
def exported(visit, tmp_path):
    def open_page(problem, algorithm="modified"):
        path = tmp_path / "run.html"
        path.write_text(export_page(problem, algorithm, "en"), encoding="utf-8")
        return visit(path.as_uri())

    return open_page


def texts_of_svg(app):
    root = ElementTree.fromstring(app.download("SVG"))
    kinds = {element.tag.removeprefix(SVG) for element in root.iter()}
    assert kinds <= {"svg", "g", "path", "text", "tspan", "clipPath", "rect"}
    return ["".join(text.itertext()) for text in root.iter(f"{SVG}text")]


def printed(app, button):
    """The text of each figure, and the PDF."""
    app.page.evaluate(COUNT_PRINTS)
    app.press(button)
    assert app.page.evaluate("window.prints") == 1
    figures = app.page.locator(".stableflow-pages svg").all_text_contents()
    return figures, app.page.pdf(prefer_css_page_size=True)


def pages(pdf):
    """Each page's width and height."""
    return [tuple(map(float, box)) for box in re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", pdf)]


def test_an_svg_holds_the_step_as_text_with_gamma_and_the_board_if_wanted(exported):
    app = exported(TOUR)
    app.seek([step["kind"] for step in STEPS].index("rotation"))
    narration = app.narration.inner_text()
    app.press("Export")
    texts = texts_of_svg(app)
    assert narration in "".join(texts)
    assert {"+2", "−2 empty", "4/7", "sells to"} <= set(texts)
    assert any(text.startswith("New:") for text in texts)
    for box in app.dialog.get_by_role("checkbox").all():
        box.uncheck()
    assert not any(text.startswith(("New:", "sells to")) for text in texts_of_svg(app))


def test_an_svg_has_gamma_on_its_stage_if_the_screen_does(exported):
    app = exported(TOUR)
    app.seek(5)
    app.scope.get_by_role("tab", name="Γ").click()
    app.press("Export")
    app.dialog.get_by_role("checkbox").first.uncheck()
    texts = set(texts_of_svg(app))
    assert {"can still move", *TOUR.vertices} <= texts
    assert "saturated" not in texts


def test_a_users_text_stays_text_in_an_svg(exported):
    app = exported(build_network([("s", "<b>&amp;", 1), ("<b>&amp;", "t", 1)], ["s"], ["t"]))
    app.press("Export")
    assert "<b>&amp;" in texts_of_svg(app)


def test_slides_are_one_vector_page_a_step_and_a_handout_three(app):
    app.sample("tour", "Modified")
    app.press("Export")
    app.choose("Steps", "every event")
    figures, pdf = printed(app, "Slides")
    assert pages(pdf) == [(960, 540)] * len(STEPS)
    assert b"/Subtype /Image" not in pdf
    assert all(f"step {i} of" in figure for i, figure in enumerate(figures))
    assert len(pages(printed(app, "Handout")[1])) == -(-len(STEPS) // 3)
    app.press("Close")
    expect(app.page.locator(".stableflow-pages")).to_have_count(0)
    assert app.position == 0


def test_the_user_chooses_which_steps_are_printed(exported):
    caption = {"op": "caption", "algorithm": "modified", "step": 7, "text": "Look at b."}
    app = exported(apply_edit(TOUR, caption))
    app.press("Export")
    for part in ("operation", "iteration"):
        app.choose("Steps", f"every {part}")
        shown = [int(re.search(r"step (\d+) of", text)[1]) for text in printed(app, "Slides")[0]]
        assert (shown[0], shown[-1]) == (0, len(STEPS) - 1)
        assert {STEPS[at][part] for at in shown[1:-1]} == {s[part] for s in STEPS[1:-1]}
        assert len(shown) < len(STEPS)
    app.choose("Steps", "the captioned steps")
    (figure,), _ = printed(app, "Slides")
    assert "step 7 of" in figure
    assert "Look at b." in figure


def test_a_long_run_is_printed_in_parts_and_says_so(exported):
    app = exported(generate("slow-triangle", 200), "basic")
    app.seek(40)
    app.press("Export")
    expect(app.dialog).to_contain_text("300 are printed at a time, now from step 40")
    app.choose("Steps", "the captioned steps")
    expect(app.button("Slides")).to_be_disabled()


def test_the_svg_of_the_lattice_screen_holds_its_diagram(app):
    app.sample("ten-matchings")
    app.press("Explore", "All stable flows")
    app.press("Export")
    assert {str(number) for number in range(1, 11)} <= set(texts_of_svg(app))


@pytest.mark.parametrize(
    ("sample", "meanings"),
    [
        ("tour", {"saturated", "critical", "seller's choice", "buyer's choice"}),
        ("hospitals", {"held", "ruled out", "proposer's choice", "receiver's choice"}),
    ],
)
def test_a_figure_in_mid_run_explains_its_marks(exported, sample, meanings):
    app = exported(stableflow.load(sample))
    app.seek(3)
    app.press("Export")
    assert meanings <= set(texts_of_svg(app))
