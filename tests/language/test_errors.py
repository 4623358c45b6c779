"""To a caller, `InputError` is a plain `ValueError`."""

import pickle

import pytest

from paneltwin import InputError, Twin


@pytest.mark.parametrize("args", [(), (None,), (2, "x")])
def test_its_arguments_stay_as_they_were_given(args):
    assert InputError(*args).args == args


def test_a_subclass_may_have_a_message_of_its_own():
    class OwnError(InputError):
        message = property(lambda _: "own")

    assert OwnError("x").message == "own"


def test_ours_holds_english_text_and_can_be_pickled():
    with pytest.raises(InputError) as caught:
        Twin("strop")
    (text,) = pickle.loads(pickle.dumps(caught.value)).args
    assert "Did you mean strip?" in text
