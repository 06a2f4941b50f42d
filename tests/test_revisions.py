import pytest

from tests.fingerprints import TOLERANCE, recorded, subjects

SUBJECTS, RECORDED = subjects(), recorded()


@pytest.mark.parametrize("name", SUBJECTS)
def test_results_change_only_with_the_revision(name):
    revision, take = SUBJECTS[name]
    assert RECORDED.get(name, {}).get("revision") == revision, "record it with `python -m tests.fingerprints`"
    assert take() == pytest.approx(RECORDED[name]["figures"], abs=TOLERANCE), "its results changed: raise its revision"
