"""Labels that have a natural order."""

import pytest

from mbbc_core.data.scales import find_scale


@pytest.mark.parametrize(
    "labels",
    [
        "Low|Medium|High|Very_High",
        "very low risk|low risk|high risk",
        "low|med|high|vhigh",
        "normal|high",
        "cool|mild|hot",
        "XS|S|M|L|XL",
        "Poor|Fair|Good|Very good|Excellent",
        "Never|Rarely|Sometimes|Often|Always",
        "Strongly disagree|Disagree|Neither agree nor disagree|Agree|Strongly agree",
        "Disagree strongly|Disagree a little|Neutral|Agree a little|Agree strongly",
        "Very dissatisfied|Somewhat dissatisfied|Somewhat satisfied|Very satisfied",
        "Not at all important|Slightly important|Moderately important|Important|Extremely important",
        "Extremely unlikely|Unlikely|Likely|Very likely",
        "Strongly oppose|Oppose|Support|Strongly support",
        "Not at all|Slightly|Moderately|Very|Extremely",
        "High school|Some college|Bachelor’s|Master's|PhD",
        "Mon|Tue|Wed|Thu|Fri",
        "Stage I|Stage II|Stage IV|Stage V",
        "Under 18|18-24|25 – 34|35 to 64|65+",
        "5-9|10-14|100-104",
        "Less than $10,000|$10,000 to $49,999|$50,000 - $99,999|$100,000 or more",
        "<10k|10-50k|50k-100k|>100k",
        "<=50K|>50K",
        "<0|0<=X<200|>=200",
        "≤ -2.5|(-2.5, 20]|(20, 100]|> 100",
        "(0,50]|(50,400]|(400,1e+03]",
        "Less than 6 months|6 months to 1 year|1-2 years|More than 2 years",
        "Never|1-2 times a month|1-2 times a week|3 or more times a week",
        "6 months|36 months|120 months",
        "None|1|2|3|10|more",
        "2|3|4|5more",
        "1st|2nd|3rd|10th",
        "1 - Hate it|2|9|10 - Love it",
        "VeryLow|Low|High|VeryHigh",
        "very.low|low|high|very.high",
        "Small|Medium|Large|X-Large",
        "Never|Once|Twice|More than twice",
        "Too little|About right|Too much",
        "Hate it (1)|Fine (2)|Love it (10)",
        "<500K|500K-1M|1-5M|Over 5 million",
        "0-0,5|0,5-2|2-10",
    ],
)
def test_scales(labels):
    labels = tuple(labels.split("|"))
    assert find_scale(sorted(labels)) == find_scale(labels[::-1]) == (labels, ())


@pytest.mark.parametrize(
    "labels",
    [
        "red|green|blue",
        "no|yes",
        "M|S",
        "active|inactive",
        "007|010|120",
        "A11|A12|A14",
        "2-1|0-3|1-1|1-2",
        "2018-19|2019-20|2020-21",
        "3 cats|4 dogs|5 fish",
        "low|high|red|green",
        "May|John|Ann|June",
        "Don't know|Other",
    ],
)
def test_labels_with_no_order(labels):
    assert find_scale(labels.split("|")) is None


def test_answers_off_the_scale_are_set_apart():
    assert find_scale(["Agree", "Don't know", "Disagree"]) == (("Disagree", "Agree"), ("Don't know",))
    assert find_scale([">=7", "unemployed", "<1", "1<=X<7"]) == (("<1", "1<=X<7", ">=7"), ("unemployed",))
