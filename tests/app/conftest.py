import sys

import pytest
from streamlit.testing.v1 import AppTest

from mbbc_core.paths import APP_ROOT


@pytest.fixture
def open_page(monkeypatch):
    """``open_page("compare", data="iris")`` runs that page in the app, with those URL parameters."""
    # Streamlit leaves the app as __main__, which a process spawned by a later test would run.
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])

    def run(name, **query):
        app = AppTest.from_file(str(APP_ROOT / "app.py"), default_timeout=120)
        app.query_params.update(query)
        if name != "build":
            app.switch_page(f"pages/{name}.py")
        app.run()
        assert not app.exception
        return app

    return run
