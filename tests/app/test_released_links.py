"""Links that 854c12d wrote. A page drops from its address whatever it does not follow, or warns of it."""

from urllib.parse import parse_qsl

import pytest

LINKS = [
    "build?data=weather&class=windy&learner=tan&size=10&step=stage-1",
    "build?data=iris&class=sepal_length&class_bins=2&view=stages&learner=selective",
    "build?data=weather&view=learners&criterion=bdeu&equivalent_sample_size=2.0&max_parents=2&smoothing=0.5",
    "build?data=iris&criterion=g2&significance=0.05&bins=width&n_bins=3&missing=drop&max_class_parents=1",
    'build?data=weather&learner=k2&order=["windy"]&required_arcs=[["windy", "outlook"]]'
    '&forbidden_arcs=[["windy", "humidity"]]&step=2',
    "compare?data=weather&models=naive,ban,chow-liu,tree&repeats=3&seed=4&positive=no&threshold=0.3"
    "&corrected=1&panels=1&zoom=1",
    "compare?data=weather&folds=2&tab=significance",
    'predict?data=weather&learner=naive&row=3&given={"outlook":"sunny"}',
    "predict?data=weather&learner=mbbc-plus&view=save",
    "trust?data=weather&view=bootstrap&learner=k2&resamples=20&copies=all&least=50&seed=3",
    "trust?data=asia&view=truth&rows=200&node=smoker",
    "data?data=iris",
]


@pytest.mark.parametrize("link", LINKS)
def test_a_released_link_is_followed(link, open_page):
    page, _, query = link.partition("?")
    wanted = dict(parse_qsl(query))
    app = open_page(page, **wanted)
    assert [message.value for message in (*app.error, *app.warning)] == []
    kept = {name: app.query_params.get(name) for name in wanted}
    assert {name: text[0] if isinstance(text, list) else text for name, text in kept.items()} == wanted
