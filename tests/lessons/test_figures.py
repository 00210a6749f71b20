"""What a lesson computes, against textbook values and the public library."""

import math

import numpy as np
import pytest
from sklearn.metrics import confusion_matrix, roc_auc_score
from sklearn.model_selection import RepeatedStratifiedKFold, cross_val_predict

from mbbc_core import NaiveBayes, compare, load_sample

DAY = "outlook = sunny, temperature = cool, humidity = high, windy = TRUE"


def shown(text):
    return "".join(part if isinstance(part, str) else next(iter(part.values())) for part in text)


@pytest.mark.parametrize(
    ("figure", "value"),
    [
        ("count", "14"),
        ("columns", "4"),
        ("count(class = yes, 'outlook' = sunny)", "2"),
        ("share(outlook = sunny | class = no)", "60%"),
        (f"probability(class = yes | {DAY})", "20.5%"),  # as in Witten and Frank's worked example
        ("probability(class = no | outlook = overcast)", "0%"),
        ("gain(class -> humidity)", "+0.71"),
        ("factor(class->humidity)", "2.04"),
        ("role(windy)", "child"),
        ("spouses_named(mbbc)", "temperature and windy"),
        ("arcs(mbbc)", "5"),
        ("outlook", "unknown"),
    ],
)
def test_a_figure_on_weather(figure, value, compile_step):
    step = compile_step(text=f"{{{figure}}}", head='data = "weather"\nlearner = "naive"\nsmoothing = 0')
    assert shown(step["text"]) == value


@pytest.mark.parametrize("show", ["rows", "bayes", "beliefs", "parents", "replay", "threshold"])
def test_a_lesson_may_hold_its_own_table(show, compile_step):
    rows = "\n".join(f"{'révisé' if n < 8 else 'no'},{n % 5},{int(n < 6)}" for n in range(15))
    head = f"learner = 'naive'\ndata = '''\nwork,hours,passed\n{rows}\n'''"
    text = "{count} {share(passed = 1 | work = révisé)}"
    assert shown(compile_step(text=text, picture=f"show = '{show}'", head=head)["text"]) == "15 75%"


def test_which_answer_is_right_follows_the_data(compile_step):
    answers = "".join(
        f"[[step.answer]]\ntext = 'It'\nfeedback = 'So.'\nright = 'gain(class -> it) {sign} 0'\n"
        for sign in "><"
    )

    def right(column):
        step = compile_step(f"rename.{column} = 'it'\nquestion = 'Does it gain?'\n{answers}")
        return [answer["right"] for answer in step["question"]["answers"]]

    assert right("humidity") == [True, False]
    assert right("temperature") == [False, True]


def test_a_task_has_feedback_for_each_state(compile_step):
    lines = "task = 'Go.'\ngoal = 'matching < 5 and observed = 1'\ndone = 'Just {matching}.'\n"
    lines += "[[step.hint]]\nwhen = 'outlook = sunny'\ntext = 'Not {outlook}.'"
    step = compile_step(lines, picture='show = "rows", click = ["outlook"]')
    task, labels = step["task"], [*step["picture"]["columns"][0]["labels"], "nothing"]
    said = {
        labels[code]: (task["feedback"][at]["right"], shown(task["feedback"][at]["text"]))
        for (code,), at in zip(step["picture"]["states"], task["outcomes"], strict=True)
        if at is not None
    }
    assert said == {"overcast": (True, "Just 4."), "sunny": (False, "Not sunny.")}
    assert labels[step["picture"]["states"][task["solution"]][0]] == "overcast"


@pytest.mark.parametrize("show", ["bayes", "beliefs"])
def test_every_case_of_a_picture_is_the_models_prediction(show, compile_step, sample):
    picture = compile_step(picture=f'show = "{show}", click = ["outlook", "windy"]')["picture"]
    model, columns = NaiveBayes().fit(*sample("weather")), picture["columns"]
    assert len(picture["cases"]) == 12
    for case in picture["cases"]:
        known = [(columns[node], code) for node, code in enumerate(case["evidence"]) if code >= 0]
        expected = model.explain({one["name"]: one["labels"][code] for one, code in known}, "yes").probability
        assert case["shares"][1]["share"] == pytest.approx(expected, abs=1e-4)
        if show == "bayes":
            products = np.array(case["products"], dtype=float)
            assert products[1] / products.sum() == pytest.approx(expected, abs=0.003)


def test_the_boxes_guesses_multiply_to_their_scores(compile_step):
    settings = 'show = "parents", click = ["outlook", "humidity"], working = true'
    for case in compile_step(picture=settings)["picture"]["cases"][1:]:
        logs = [sum(math.log(over / under) for over, under in box["guesses"]) for box in case["boxes"]]
        assert [box["score"] for box in case["boxes"]] == [f"−{-log:.2f}" for log in logs]
        assert sum(logs) == pytest.approx(case["score"], abs=1e-4)


def test_the_threshold_counts_as_scikit_learn_does(compile_step, sample):
    settings = 'show = "threshold", threshold = 0.2, miss = 5'
    text = "{cleared} {false_alarms} {missed} {caught} {cost} {auc}"
    step = compile_step(text=text, picture=settings, head='data = "spect"\nlearner = "naive"')
    X, y = sample("spect")
    folds = RepeatedStratifiedKFold(n_splits=5, n_repeats=1, random_state=0)
    scores = cross_val_predict(NaiveBayes(), X, y, cv=folds, method="predict_proba")[:, 0]
    counts = confusion_matrix(y == "abnormal", scores >= 0.2).ravel().tolist()
    expected = [*counts, counts[1] + 5 * counts[2], f"{roc_auc_score(y == 'abnormal', scores):.2f}"]
    assert shown(step["text"]).split() == list(map(str, expected))


def test_accuracy_is_that_of_compare(compile_step):
    step = compile_step(text="{accuracy(mbbc)}", picture='show = "replay"', head='data = "monk1"')
    expected = compare(load_sample("monk1"), "class", models=["mbbc"]).summary["accuracy"].iloc[0]
    assert float(shown(step["text"]).rstrip("%")) == pytest.approx(expected, abs=0.05)


def test_marks_in_text(compile_step):
    text = compile_step(text=r"`<b>` [Spouses] \{a\} <i>")["text"]
    assert text[0] == {"name": "<b>"}
    assert (text[2]["term"], text[2]["title"]) == ("Spouses", "spouse")
    assert "".join(text[3:]) == " {a} <i>"
