"""Sphinx's settings for the book."""

from typing import Any

from nvlib._workspace.course import lesson_after, lesson_before, lessons

project = html_title = "The newsvendor course"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]

nb_execution_mode = "off"  # the tests hold the stored outputs to the code
nb_code_prompt_show, nb_code_prompt_hide = "Show the figure's code", "Hide the figure's code"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3

default_role = "code"  # docstrings put code in single backticks
autodoc_typehints, autodoc_member_order = "none", "bysource"
napoleon_use_ivar = True  # a result's fields are listed once, and not as members too
add_module_names = False

html_theme = "sphinx_book_theme"
html_theme_options = {
    "use_download_button": False,
    "use_fullscreen_button": False,
    "navbar_persistent": [],  # a second search box
}
html_context = {"default_mode": "auto"}
html_static_path, html_css_files = ["_static"], ["book.css"]
_SCRIPTS = ("page.js", "judge.js", "exercises.js", "answers.js", "pictures.js", "search.js")
html_js_files = [(name, {"defer": "defer"}) for name in _SCRIPTS]
html_copy_source = html_show_copyright = False
author = ""
mathjax_path = "mathjax/es5/tex-chtml.js"


def _link_lessons(app: Any, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Sphinx would run each branch into the next one. Follow the lessons' own links instead."""
    pages = {path.name[:2]: f"notebooks/{path.stem}" for path in lessons()}
    for number in (number for number in pages if pages[number] == page):
        for side, other in (("prev", lesson_before(number)), ("next", lesson_after(number))):
            target = pages[other] if other else "index"
            title = app.env.titles[target].astext()
            context[side] = {"link": context["pathto"](target), "title": title}


def setup(app: Any) -> None:
    app.connect("html-page-context", _link_lessons)
