import pytest

from mbbc_core.lessons.content import lesson_content
from mbbc_core.lessons.files import read_lesson


@pytest.fixture
def compile_step():
    """The content of a one-step lesson on weather, with ``lines`` in the step and ``head`` above it."""

    def compile_(lines="", text="Look.", picture='show = "rows"', head='data = "weather"\nlearner = "naive"'):
        source = f"title = 'Mine'\n{head}\n[[step]]\ntitle = 'One'\ntext = '''{text} '''\n"
        source += f"picture = {{ {picture} }}\n{lines}"
        return lesson_content(read_lesson("mine.toml", source.encode()))["steps"][0]

    return compile_
