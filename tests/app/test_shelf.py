"""What the server keeps for a browser is bounded in time and in size."""

from mbbc_core.ui.shelf import Shelf

MEGABYTE = 2**20


def test_a_value_lasts_for_its_time_after_its_last_use():
    now = [0]
    shelf = Shelf(MEGABYTE, 100, lambda: now[0])
    shelf.put("a", "table", 10)
    for now[0], found in ((99, "table"), (198, "table"), (299, None)):
        assert shelf.get("a") == found


def test_the_longest_unused_value_makes_room():
    shelf = Shelf(5 * MEGABYTE, 100)
    for token in "ab":
        shelf.put(token, token, 2 * MEGABYTE)
    shelf.get("a")
    shelf.put("c", "c", 2 * MEGABYTE)
    assert not shelf.put("d", "d", 6 * MEGABYTE)
    assert [shelf.get(token) for token in "abcd"] == ["a", None, "c", None]


def test_empty_values_are_bounded_too():
    shelf = Shelf(MEGABYTE, 100)
    for token in range(100):
        shelf.put(str(token), token, 0)
    assert sum(shelf.get(str(token)) is not None for token in range(100)) == 16


def test_what_was_forgotten_cannot_be_put_back():
    shelf = Shelf(MEGABYTE, 100)
    shelf.put("a", "table", 10)
    shelf.forget("a")
    assert not shelf.put("a", "table", 10)
    assert shelf.get("a") is None
