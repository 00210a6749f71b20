import pickle
import re

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LogisticRegression

from mbbc_core import MBBC, InputError, NaiveBayes, findings, load_sample
from mbbc_core.estimators.registry import offered


def only(frame, target, kept):
    """MBBC, kept from every column but ``kept``."""
    others = frame.columns.drop([target, *kept])
    arcs = [(other, node) for other in others for node in frame.columns.drop(other)]
    return MBBC(forbidden_arcs=[*arcs, *((b, a) for a, b in arcs)])


def test_the_drivers_are_ranked_in_order_and_are_enough(found):
    ranking = found.ranking
    assert ranking.index.tolist() == ["overtime", "age"]
    assert (ranking["low"] > 0).all()
    assert ranking["likelier_if"].tolist() == ["“Yes”", "lower"]
    assert (ranking["folds"] == 5).all()
    assert found.curve["added"].tolist()[:2] == ["overtime", "age"]
    assert found.curve["auc"].iloc[-1] == pytest.approx(found.scores["auc"])
    assert found.curve["auc"].iloc[0] < found.curve["low"].iloc[1]


def test_the_sentences_give_directions_with_the_tables_own_counts(found, staff):
    counts = pd.crosstab(staff["overtime"], staff["left"])
    yes, no = (f"({counts.loc[value, 'Yes']:,} of {counts.loc[value].sum():,})" for value in ("Yes", "No"))
    accuracy, columns, overtime, age = found.sentences
    assert f"AUC of {found.scores['auc']:.2f}" in accuracy
    assert columns.startswith("It uses 2 of the 7 columns")
    assert f"where overtime is “Yes” {yes}, against" in overtime
    assert overtime.endswith(f"where it is “No” {no}.")
    assert age.startswith("left is “Yes” less often as age rises")
    assert repr(found).count("not causes") == found._repr_html_().count("not causes") == 1


def test_effects_are_in_the_datas_units_and_near_the_truth(found, staff):
    ages = found.effects.query("column == 'age'")
    for row in ages.itertuples():
        low, high = map(int, row.value.split(" to "))
        inside = staff["age"].between(low, high)
        assert (row.rows, row.count) == (inside.sum(), (staff["left"][inside] == "Yes").sum())
        odds = -2 + 2.2 * (staff["overtime"] == "Yes") - 0.06 * ((low + high) / 2 - 40)
        assert row.adjusted == pytest.approx((1 / (1 + np.exp(-odds))).mean(), abs=0.05)
    assert ages["rows"].sum() == len(staff)


def test_each_other_column_gets_its_reason(found):
    reasons = {name: (row["reason"], row["others"]) for name, row in found.left_out.iterrows()}
    assert reasons == {
        "years_worked": ("near-copy", ("age",)),
        "late_car_park": ("explained", ("overtime",)),
        "shoe_size": ("unrelated", ()),
        "floor": ("unrelated", ()),
        "employer": ("untested", ()),
    }
    assert found.left_out.loc["late_car_park", "why"].endswith("nothing more once overtime is known.")


def test_a_column_that_follows_two_drivers_names_both(random):
    frame = pd.DataFrame(random.integers(0, 2, (3000, 3)), columns=["a", "b", "c"])
    frame["sum"] = frame["a"] + frame["b"] + random.normal(0, 0.7, len(frame))
    frame["y"] = random.logistic(size=len(frame)) < 2 * frame[["a", "b", "c"]].sum(axis=1) - 3
    row = findings(frame, "y", model=only(frame, "y", "abc")).left_out.loc["sum"]
    assert (row["reason"], set(row["others"])) == ("explained", {"a", "b"})


def test_a_driver_that_the_learner_left_out_is_called_that(staff):
    staff = staff.drop(columns="years_worked")
    result = findings(staff, "left", model=only(staff, "left", ["overtime"]))
    assert result.left_out.query("reason == 'tells more'").index.tolist() == ["age"]
    assert "MBBC left out age, which tells more about left" in result.sentences[-1]
    assert "other way round" not in result.left_out.loc["age", "why"]


def test_columns_that_tell_only_together_are_not_called_unrelated():
    left_out = findings(load_sample("monk1"), "class", model="mbbc").left_out
    assert left_out.query("reason == 'tells more'")["others"].to_dict() == {"a1": ("a2",), "a2": ("a1",)}
    assert set(left_out.query("reason == 'unrelated'").index) == {"a3", "a4", "a6"}


def test_a_joint_effect_is_found_and_none_is_made_up(found):
    result = findings(load_sample("monk1"), "class", model="tan")
    assert [set(pair) for pair in result.joint_effects[["first", "second"]].to_numpy()] == [{"a1", "a2"}]
    told = next(sentence for sentence in result.sentences if "matter together" in sentence)
    assert re.findall(r"\((\d+) of 48\)", told) == ["48", "12", "12", "48"]
    assert found.joint_effects.empty


@pytest.fixture
def trial(random):
    """The treatment helps, but goes to the severe cases."""
    severe = random.random(2000) < 0.5
    treated = random.random(2000) < np.where(severe, 0.85, 0.15)
    cured = random.random(2000) < 0.7 - 0.6 * severe + 0.2 * treated
    return pd.DataFrame({"treated": treated, "severe": severe, "cured": cured})


def test_simpsons_reversal_shows_both_directions_and_names_its_cause(trial):
    result = findings(trial, "cured")
    untreated, given = (row for _, row in result.effects.query("column == 'treated'").iterrows())
    assert given["rate"] < untreated["rate"] - 0.15
    assert given["adjusted"] - untreated["adjusted"] == pytest.approx(0.2, abs=0.06)
    assert "among cases alike in severe, it is the other way round" in result.ranking.loc["treated", "effect"]
    assert "other way round" not in result.ranking.loc["severe", "effect"]
    assert result.ranking.loc["treated", "likelier_if"] == "(it reverses)"
    assert "Simpson's paradox" in result.sentences[-1]


def test_a_missed_column_whose_rates_mislead_is_flagged(random):
    """No one column turns the treatment's effect round, but the three together do."""
    signs = pd.DataFrame(random.integers(0, 2, (2000, 3)), columns=list("abc"))
    risk = signs.sum(axis=1) - 1.5
    treated = random.logistic(size=2000) < 2 * risk
    frame = signs.assign(treated=treated, cured=random.logistic(size=2000) < 0.8 * treated - 2 * risk)
    last = findings(frame, "cured", model=only(frame, "cured", "abc")).sentences[-1]
    assert "where treated is “False”" in last
    assert "once the model's columns are known, it is the other way round" in last


def test_near_copies_in_the_blanket_are_shown_as_such(staff):
    assert findings(staff, "left", model="naive").ranking["near_copies"].loc[lambda c: c != ()].to_dict() == {
        "age": ("years_worked",),
        "years_worked": ("age",),
    }


def test_noise_has_no_signal_and_nothing_more_is_said(random):
    claims = 0
    for _ in range(25):
        frame = pd.DataFrame(random.integers(0, 3, (200, 9)))
        result = findings(frame.assign(y=random.integers(0, 2, 200)), "y", model="naive")
        claims += not result.sentences[0].startswith("No signal was found")
    assert claims <= 1
    tables = result.ranking, result.effects, result.joint_effects, result.left_out, result.curve
    assert [len(table) for table in tables] == [0] * 5
    assert "<table" not in result._repr_html_()


def test_columns_are_chosen_inside_the_folds(random):
    """Chosen on all the rows, the best of 200 random columns would give an AUC near 0.8."""
    frame = pd.DataFrame(random.integers(0, 2, (120, 201))).rename(columns={200: "y"})
    result = findings(frame, "y", model="mbbc")
    assert result.scores["auc"] < 0.62
    assert not result.has_signal


def test_a_link_that_the_learner_cannot_use_is_not_called_noise(random):
    frame = pd.DataFrame(random.integers(0, 2, (400, 4)), columns=list("abcd"))
    result = findings(frame.assign(y=frame["a"] ^ frame["c"]), "y", model="mbbc")
    assert not result.has_signal
    assert "together are related" in result.sentences[1]
    assert {"a", "c"} <= set(result.sentences[1].split()[:4])


def test_several_classes_each_column_shows_the_class_that_it_moves(random):
    y = random.choice(["red", "green", "blue"], 900)
    frame = pd.DataFrame({"r": (y == "red") + random.normal(0, 0.5, 900), "y": y})
    frame["b"] = random.normal(0, 0.5, 900) - (y == "blue")
    result = findings(frame, "y", model="naive")
    assert result.ranking.loc["r", "effect"].startswith("y is “red” more often as r rises")
    assert result.ranking.loc["b", "effect"].startswith("y is “blue” less often as b rises")
    totals = result.effects.groupby(["column", "value"])[["rate", "adjusted"]].sum()
    assert totals.to_numpy() == pytest.approx(1)
    assert set(findings(frame, "y", model="naive", positive="green").effects["class"]) == {"green"}


def test_ordered_classes_are_all_told_by_the_highest(random):
    frame = pd.DataFrame(random.normal(size=(900, 2)), columns=["work", "noise"])
    frame["grade"] = np.digitize(frame["work"] - frame["noise"] + random.normal(size=900), [0, 1.5])
    directions = findings(frame, "grade", model="naive").ranking["likelier_if"]
    assert directions.to_dict() == {"work": "higher → 2", "noise": "lower → 2"}


@pytest.mark.parametrize("key", offered())
def test_every_learner_finds_the_driver(staff, key):
    ranking = findings(staff[["floor", "overtime", "left"]].head(300), "left", model=key).ranking
    assert (ranking.index[0], ranking["likelier_if"].iloc[0]) == ("overtime", "“Yes”")


def test_among_500_columns_noise_is_not_called_related(staff, random):
    frame = pd.concat([staff.head(400), pd.DataFrame(random.integers(0, 3, (400, 493)))], axis=1)
    result = findings(frame, "left", model="mbbc")
    assert result.ranking.index[0] == "overtime"
    noise = result.left_out.loc[result.left_out.index.str.isdigit(), "reason"]
    assert (~noise.isin(["unrelated", "unclear"])).sum() <= 1


@pytest.mark.parametrize("missing", ["state", "drop"])
def test_a_rare_class_and_telling_gaps(random, missing):
    amount, unsigned = random.lognormal(5, 1, 3000), random.random(3000) < 0.1
    fraud = random.logistic(size=3000) < -5.5 + 3 * unsigned + 1.5 * (np.log(amount) - 5)
    frame = pd.DataFrame({"amount": amount, "score": np.where(unsigned, np.nan, random.normal(size=3000))})
    result = findings(frame.assign(fraud=fraud), "fraud", model=NaiveBayes(missing=missing))
    assert "But of the tenth of cases that it rates likeliest to be “True”" in result.sentences[0]
    gaps = f"where score is missing ({fraud[unsigned].sum()} of {unsigned.sum()})"
    assert gaps in result.ranking.loc["score", "effect"]
    assert (
        f"filled in ({fraud[~unsigned].sum()} of {(~unsigned).sum():,})"
        in result.ranking.loc["score", "effect"]
    )


def test_counts_give_the_same_rates_as_their_rows(staff):
    rows = staff[["overtime", "floor", "left"]]
    counted = findings(rows.value_counts().reset_index(), "left", model="naive", sample_weight="count")
    columns = ["column", "value", "rows", "count", "rate"]
    pd.testing.assert_frame_equal(
        counted.effects[columns], findings(rows, "left", model="naive").effects[columns]
    )


def test_repeated_rows_of_one_person_are_no_signal(random):
    people = pd.DataFrame(random.integers(0, 4, (60, 6))).assign(y=random.integers(0, 2, 60), who=range(60))
    visits = people.loc[people.index.repeat(12)]
    assert findings(visits.drop(columns="who"), "y", model="naive").has_signal
    assert findings(visits, "y", model="naive", groups="who").sentences[0].startswith("No signal")


def test_a_few_large_groups_do_not_hide_a_signal(staff):
    result = findings(
        staff, "left", model=only(staff, "left", ["overtime"]), groups=np.arange(len(staff)) % 6
    )
    assert result.has_signal
    assert result.left_out.loc["age", "reason"] == "tells more"


def test_a_leak_is_noted_first(staff):
    leaky = staff.assign(exit_interview=np.where(staff["left"] == "Yes", "held", None))
    assert findings(leaky, "left", model="naive").sentences[0].startswith("'exit_interview' alone decides")


def test_users_text_stays_text(staff):
    frame = staff[["overtime", "left"]].replace("Yes", "<i>$&").rename(columns={"overtime": "<img src=x>"})
    result = findings(frame, "left", model="naive")
    assert "<img" not in result._repr_html_()
    assert "<i>$" not in result._repr_html_() + str(result.plot("<img src=x>").to_plotly_json())
    assert "where <img src=x> is “<i>$&”" in result.sentences[-1]


def test_a_result_can_be_pickled_and_plots_any_column(found):
    copy = pickle.loads(pickle.dumps(found))
    assert copy.sentences == found.sentences
    rates = found.effects.query("column == 'overtime'")["rate"]
    assert list(copy.plot("overtime").data[0].x) == rates.tolist()
    assert len(copy.plot("floor").data[0].x) == 3


def test_a_class_with_a_value_for_each_row_is_refused(staff):
    with pytest.raises(InputError, match=r"'pay' has 200 values.*Cut it into ranges"):
        findings(staff.head(200).assign(pay=range(200)), "pay")


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (slice(None), {"model": LogisticRegression()}, "needs a learner with a Markov blanket"),
        (slice(None), {"positive": "Maybe"}, "No row has the class 'Maybe'"),
        (slice(None), {"groups": "floor"}, "at least 5 groups, and there are 3"),
        (
            lambda frame: (frame["left"] == "Yes").cumsum() <= 1,
            {},
            "Too few rows have a class other than 'No'",
        ),
    ],
)
def test_refusals_name_their_cause(staff, rows, options, message):
    with pytest.raises(InputError, match=message):
        findings(staff.sort_values("left").loc[rows], "left", **options)
