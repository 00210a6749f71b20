"""What the server keeps for a browser is bounded in time and in size."""

from mbbc_core.ui.expiring_store import ExpiringStore

MEGABYTE = 2**20


def test_a_value_lasts_for_its_time_after_its_last_use():
    now = [0]
    store = ExpiringStore(MEGABYTE, 100, lambda: now[0])
    store.put("a", "table", 10)
    for now[0], found in ((99, "table"), (198, "table"), (299, None)):
        assert store.get("a") == found


def test_the_longest_unused_value_makes_room():
    store = ExpiringStore(5 * MEGABYTE, 100)
    for token in "ab":
        store.put(token, token, 2 * MEGABYTE)
    store.get("a")
    store.put("c", "c", 2 * MEGABYTE)
    assert not store.put("d", "d", 6 * MEGABYTE)
    assert [store.get(token) for token in "abcd"] == ["a", None, "c", None]


def test_empty_values_are_bounded_too():
    store = ExpiringStore(MEGABYTE, 100)
    for token in range(100):
        store.put(str(token), token, 0)
    assert sum(store.get(str(token)) is not None for token in range(100)) == 16


def test_what_was_forgotten_cannot_be_put_back():
    store = ExpiringStore(MEGABYTE, 100)
    store.put("a", "table", 10)
    store.forget("a")
    assert not store.put("a", "table", 10)
    assert store.get("a") is None
