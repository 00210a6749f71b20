"""A program or a link written for a release keeps working. The surface may grow, and nothing else."""

import json
from pathlib import Path

import pytest

from tests.released.surface import surface

RELEASED = json.loads((Path(__file__).with_name("version-1") / "surface.json").read_text("utf-8"))
NOW = surface()


def test_the_public_names_remain():
    assert set(RELEASED["names"]) <= set(NOW["names"])


@pytest.mark.parametrize("name", RELEASED["library"])
def test_arguments_keep_their_places_and_defaults(name):
    old, new = RELEASED["library"][name], NOW["library"][name]
    assert {key: new.get(key) for key in old} == old
    assert all(new[key]["default"] != "required" for key in new.keys() - old.keys())


@pytest.mark.parametrize("name", RELEASED["commands"])
def test_flags_keep_their_defaults_and_choices(name):
    old, new = RELEASED["commands"][name], NOW["commands"][name]
    for flag, was in old.items():
        assert (new[flag]["default"], new[flag]["required"]) == (was["default"], was["required"]), flag
        assert set(was["choices"]) <= set(new[flag]["choices"]), flag
    assert not any(new[flag]["required"] for flag in new.keys() - old.keys())
