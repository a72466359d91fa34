"""Progress, cancelling and the memory cap."""

import threading

from linedesigner import solve
from tests.builders import hard_design


def test_results_improve_and_each_is_legal_with_a_valid_bound():
    seen = []
    result = solve(hard_design(), time_limit=0.5, on_progress=seen.append)
    counts = [each.station_count for each in seen]
    assert counts == sorted(counts, reverse=True)
    assert counts[-1] == result.station_count
    assert all(each.evaluation.legal and each.lower_bound <= result.station_count for each in seen)


def test_cancel_keeps_a_legal_balance_and_claims_no_proof():
    stop = threading.Event()
    result = solve(hard_design(), time_limit=1e6, on_progress=lambda _: stop.set(), cancelled=stop.is_set)
    assert (result.status, result.evaluation.legal) == ("feasible", True)
    assert result.lower_bound < result.station_count


def test_a_search_out_of_memory_proves_nothing():
    result = solve(hard_design(), time_limit=0.4, memory_limit=0.5)
    assert result.status == "feasible"
