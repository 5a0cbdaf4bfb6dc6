"""Sphinx settings for the manual. `make docs` builds it without using the network."""

import densest_core

project = "Densest"
copyright = "2026 The Densest authors"
release = densest_core.__version__
language = "en"

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.napoleon"]
templates_path = ["_templates"]
exclude_patterns = ["_templates"]
myst_heading_anchors = 3

napoleon_google_docstring = False
napoleon_custom_sections = [("Attributes", "params_style")]
napoleon_use_rtype = False
autodoc_typehints = "none"  # the annotations name internal types, and the docstrings give the types
default_role = "literal"  # so that `name` means the same in a docstring as in Markdown

html_theme = "furo"
html_title = f"Densest {release}"
html_static_path = ["_static"]
html_css_files = ["custom.css"]
html_show_sourcelink = False
html_copy_source = False

#: Attributes are documented in their class's docstring, and every other method is internal.
PUBLIC_METHODS = {
    "from_edges",
    "from_networkx",
    "from_pandas",
    "from_scipy",
    "to_networkx",
    "to_pandas",
}
autosummary_context = {"public_methods": PUBLIC_METHODS}
