import threading

from benchmarks.harness import eventually
from service import turns
from service.web.places import Places


def queue_up(done, name):
    def work():
        turns.take()
        done.append(name)
        turns.leave()

    waiting = len(turns._line)
    thread = threading.Thread(target=work)
    thread.start()
    eventually(lambda: len(turns._line) > waiting or name in done)
    return thread


def test_long_work_gives_way_to_those_who_wait_in_the_order_they_came(monkeypatch):
    monkeypatch.setattr(turns, "PATIENCE_SECONDS", 60)
    monkeypatch.setattr(turns, "SLICE_SECONDS", 0)
    done = []
    turns.take()
    for name in "abc":
        queue_up(done, name)
    assert done == []
    turns.give_way()
    assert done == ["a", "b", "c"]
    assert turns.leave()


def test_work_that_never_gives_way_stalls_no_one():
    done = []
    turns.take()
    queue_up(done, "a").join(30)
    turns.leave()
    assert done == ["a"]


def test_a_freed_place_goes_to_whoever_has_waited_longest():
    places, done = Places(1), []

    def work(name):
        with places:
            done.append(name)

    with places:
        threads = [threading.Thread(target=work, args=[name]) for name in "abc"]
        for waiting, thread in enumerate(threads, 1):
            thread.start()
            eventually(lambda waiting=waiting: len(places._waiting) == waiting)
    work("newcomer")
    assert done == ["a", "b", "c", "newcomer"]
