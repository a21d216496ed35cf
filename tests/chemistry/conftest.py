import pytest

from rejoinder import Conversation


@pytest.fixture(scope="session")
def _chemistry():
    return Conversation("chemistry")


@pytest.fixture
def lab(_chemistry):
    _chemistry.say("/reset")
    return _chemistry
