"""A small line with named people."""

from linedesigner import Balance, Design, Line, Person, Station, Stretch, Task


def crewed_line():
    """A chain of six tasks of 10 s, two to each of Ann, Bo and Cy. Only Bo and Cy solder, and Cy has an own time."""
    extras = {"c": {"skills": ("solder",)}, "f": {"person_times": {"P3": 8.0}}}
    tasks = tuple(
        Task(name, 10.0, tuple("abcdef"[k - 1 : k]), **extras.get(name, {})) for k, name in enumerate("abcdef")
    )
    people = (Person("P1", "Ann"), Person("P2", "Bo", ("solder",)), Person("P3", "Cy", ("solder",)))
    runs = zip(("ab", "cd", "ef"), people, strict=True)
    stations = tuple(Station((Stretch("L", tuple(run)),), people=(person.id,)) for run, person in runs)
    balance = Balance(20.0, {"L": tuple("abcdef")}, stations)
    return Design((Line("L", "straight", tasks),), cycle_time=20.0, people=people, balance=balance)


def crew_of(balance):
    return [name for station in balance.stations for name in station.people]
