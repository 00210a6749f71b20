from mbbc_core.messages import quote, quote_some, shorten

START = "Thinking about your last visit, how satisfied were you with "


def test_a_survey_question_is_quoted_whole():
    assert quote(START + "the staff?") == repr(START + "the staff?")


def test_a_long_text_loses_its_middle():
    assert shorten("abcdefghij", 5) == "ab…ij"
    assert len(quote(START * 100)) == 202


def test_listed_texts_never_look_the_same():
    listed = quote_some(f"{START * 3}{item} {START * 3}" for item in ("parking", "staff"))
    assert "parking" in listed
    assert "staff" in listed
