import pytest

from nvlib._widgets.controls import choice


@pytest.mark.parametrize("options", [{"Any": None, "Rye": 1}, [("Any", None), ("Rye", 1)]])
@pytest.mark.parametrize("back", [{"index": 0}, {"value": None}])
def test_going_back_to_an_option_of_none_does_not_blank_the_menu(options, back):
    menu = choice("Loaf", options, 1)
    setattr(menu, *next(iter(back.items())))
    assert (menu.index, menu.label, menu.value) == (0, "Any", None)


def test_the_page_is_left_showing_that_option(monkeypatch):
    menu, sent = choice("Loaf", {"Any": None, "Rye": 1}, 1), []
    monkeypatch.setattr(menu, "_send", lambda message, buffers=None: sent.append(message))
    menu.set_state({"index": 0})  # as the page does
    assert sent[-1]["state"]["index"] == 0
