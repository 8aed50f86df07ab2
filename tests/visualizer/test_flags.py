import base64

import pytest

from stableflow.messages import LANGUAGES, Message, catalogue
from stableflow_visualizer.flags import in_the_pages_words
from stableflow_visualizer.service.previews import preview


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "key", ["market.one_side", "market.accepts_in_order", "option.sources", "table.no_ends"]
)
def test_the_page_names_no_flag_of_the_file_dialog(key, language):
    message = Message(key, names="a", others="X", side="receivers")
    assert "--" in message.render(language)
    assert "--" not in in_the_pages_words(message, language)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_page_has_a_control_for_every_flag_that_advice_names(language):
    values = dict.fromkeys(["number", "column", "title", "titles", "advice"], "2")
    for flags in ("--skip 3-4", "--header 2", "--shape ranks --column name=none"):
        for key in (key for key in catalogue("en") if key.startswith("other.")):
            message = Message(key, flags=flags, shape="lists", **values)
            assert "--" not in in_the_pages_words(message, language)


def test_one_side_is_told_of_the_controls_that_it_has():
    said = preview(None, [{"name": "", "data": base64.b64encode(b"a: X\nb: X")}], {})["error"]["en"]
    assert "(“Add a file”)" in said
    assert "“Quota of each choice”" in said


def test_a_preview_keeps_long_names_that_begin_alike_apart():
    first, second = (f"Machine learning and a few more words for {end}" for end in ("ants", "bees"))
    data = base64.b64encode(f"a,{first},{second}\n\n{first},a\n{second},a".encode()).decode()
    _, *choices = preview(None, [{"name": "", "data": data}], {})["tables"][0]["rows"][0]
    assert [choice[-4:] for choice in choices] == ["ants", "bees"]
