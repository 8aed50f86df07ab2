"""`show`: in the tutorial notebook, several on a page, and in somebody's own Streamlit app."""

from dataclasses import replace
from pathlib import Path

import nbclient
import nbformat
import pytest
from playwright.sync_api import expect

import stableflow
from tests import chromium
from tests.browser.driver import Driver

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.ipynb"


@pytest.mark.slow
def test_the_tutorial_runs_and_its_players_step_apart_on_one_page(visit, tmp_path):
    notebook = nbclient.execute(nbformat.read(TUTORIAL, 4), cwd=tmp_path, timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert "Stable: False" in "".join(output.get("text", "") for output in outputs)
    shown = [output.data["text/html"] for output in outputs if "data" in output]
    (tmp_path / "page.html").write_text("<meta charset=utf-8>" + "".join(shown), encoding="utf-8")
    page = visit((tmp_path / "page.html").as_uri(), ready=False).page
    expect(page.get_by_role("table").first).to_contain_text("Cleo")
    first, second = (Driver(page, page.frame_locator(f"iframe >> nth={i}")) for i in range(2))
    first.ready().by_event().press("Step forward")
    page.keyboard.press("ArrowRight")
    second.stage.scroll_into_view_if_needed()
    assert (first.position, second.ready().position) == (2, 0)
    second.press("Last step")
    expect(second.narration).to_contain_text("stable")


def test_a_title_stays_text_in_the_frame(visit, tmp_path):
    title = '"></iframe><img src=x> &amp;'
    player = stableflow.show(replace(stableflow.load("tour"), title=title), language="ru")
    assert len(repr(player)) < 200
    (tmp_path / "page.html").write_text("<meta charset=utf-8>" + player._repr_html_(), "utf-8")
    page = visit((tmp_path / "page.html").as_uri(), ready=False).page
    expect(page.locator("iframe")).to_have_attribute("title", title)
    expect(page.frame_locator("iframe").get_by_text(title).first).to_be_visible()
    expect(page.locator("img")).to_have_count(0)


@pytest.mark.parametrize(
    "arguments",
    [{"problem": {}}, {"algorithm": "x"}, {"optimal": "x"}, {"language": "x"}, {"height": '9"'}],
)
def test_a_bad_argument_is_an_input_error(arguments):
    with pytest.raises(stableflow.InputError):
        stableflow.show(**{"problem": stableflow.load("tour"), **arguments})


@pytest.mark.slow
def test_the_page_plays_in_somebodys_own_streamlit_app(visit, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import stableflow, streamlit as st\n"
        'st.iframe(stableflow.show(stableflow.load("tour")).html, height=640)\n'
    )
    settings = ("--server.headless=true", "--browser.gatherUsageStats=false")
    with chromium.streamlit_run(tmp_path / "mine.py", *settings) as address:
        page = visit(address, may_log=True, ready=False).page
        player = Driver(page, page.frame_locator("iframe")).ready()
        player.press("Last step")
        expect(player.narration).to_contain_text("stable. Its value is 5")
