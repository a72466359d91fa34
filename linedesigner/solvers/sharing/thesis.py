"""Sparling's own procedure for N lines (thesis, part III): the smallest subset that saves a station on each line,
packed into stations by heuristics 1 to 3, or by heuristic 4 where the lines have fixed places."""

from collections.abc import Callable, Generator

from linedesigner.solvers.sharing.parts import Option, Part, Splitter
from linedesigner.solvers.sharing.tours import Sharing, Tour, TourPlanner

MOST_SUBSETS = 200  # tested for each line, as in the thesis
WELL_FILLED = 0.85  # of a cycle; a station below this looks for part of a subset to fill it


class Subset:
    """A line's smallest subset, and the ways to divide it."""

    def __init__(self, whole: Option, divisions: list[Option]) -> None:
        self.whole, self.divisions = whole, divisions
        self.by_sides = next((each for each in divisions if len(each.before) == len(each.after) == 1), whole)


def thesis_procedure(
    planner: TourPlanner, splitters: list[Splitter], offer: Callable[[Sharing], bool]
) -> Generator[None, None, None]:
    subsets = []
    for splitter in splitters:
        yield from splitter.end_subsets.explore(1, planner.limit, most_found=1, most_tests=MOST_SUBSETS)
        for subset in splitter.end_subsets.found[1][:1]:
            if whole := splitter.whole(subset):
                subsets.append(Subset(whole, list(splitter.splits(subset)) if subset.front and subset.back else []))

    def by_time(part: Part, _: list[Part]) -> object:
        return -part.time

    def by_neighbours(part: Part, waiting: list[Part]) -> object:
        return sum(
            bool(planner.tours([part, other]))
            for other in waiting
            if other.line != part.line and planner.may_share((part.line, other.line))
        ), -part.time

    first = by_neighbours if planner.is_real else by_time
    heuristics = [
        ([each.whole for each in subsets], []),
        ([each.by_sides for each in subsets], []),
        ([each.whole for each in subsets if not each.divisions], [each for each in subsets if each.divisions]),
    ]
    for fixed, divisible in heuristics:
        offer(_Filler(planner, fixed, divisible, first).run())
        yield


class _Filler:
    """Fills one station at a time from the waiting parts, and then from the subsets that may still be divided."""

    def __init__(
        self,
        planner: TourPlanner,
        fixed: list[Option],
        divisible: list[Subset],
        priority: Callable[[Part, list[Part]], object],
    ) -> None:
        self.planner, self.options, self.divisible, self.priority = planner, list(fixed), list(divisible), priority
        self.waiting = [part for option in fixed for part in option.parts]
        self.tours: list[Tour] = []

    def run(self) -> Sharing:
        alone = set()
        while self.waiting or self.divisible:
            if not self.waiting:
                self._commit(self.divisible[0], self.divisible[0].whole)
            self.waiting.sort(key={part: self.priority(part, self.waiting) for part in self.waiting}.__getitem__)  # type: ignore[arg-type]
            first = self.waiting.pop(0)
            if tour := self._fill(first):
                self.tours.append(tour)
            else:
                alone.add(first.line)
        teams = Sharing(tuple(self.options), tuple(self.tours)).teams()
        return sum((team for team in teams if not alone & {option.line for option in team.options}), Sharing())

    def _commit(self, subset: Subset, option: Option) -> None:
        self.divisible.remove(subset)
        self.options.append(option)
        self.waiting += option.parts

    def _joined(self, parts: tuple[Part, ...], part: Part) -> Tour | None:
        lines = [each.line for each in (*parts, part)]
        if len(set(lines)) < len(lines) or not self.planner.may_share(lines):
            return None
        return next(
            (tour for tour in self.planner.tours([*parts, part]) if self.planner.are_clear([*self.tours, tour])), None
        )

    def _fill(self, first: Part) -> Tour | None:
        tour = None
        for part in list(self.waiting):
            if larger := self._joined(tour.parts if tour else (first,), part):
                tour = larger
                self.waiting.remove(part)
        while not tour or tour.needed < WELL_FILLED * self.planner.limit:
            pieces = [
                (part, option, each)
                for each in self.divisible
                for option in (each.whole, *each.divisions)
                for part in option.parts
            ]
            pieces.sort(key=lambda entry: (len(entry[1].parts), -entry[0].time))
            fitting = (
                (larger, entry)
                for entry in pieces
                if (larger := self._joined(tour.parts if tour else (first,), entry[0]))
            )
            if (found := next(fitting, None)) is None:
                break
            tour, (part, option, subset) = found
            self._commit(subset, option)
            self.waiting.remove(part)
        return tour
