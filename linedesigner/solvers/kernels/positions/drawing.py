"""What a filling draws from the stock of equipment and people, and how short that leaves the rest of the line."""

from linedesigner.solvers.kernels.arrays import Records
from linedesigner.solvers.kernels.jit import part, shared
from linedesigner.solvers.kernels.positions.supplies import Supplies
from linedesigner.solvers.problem.demands import Floats, Ints

PLENTY = 2**20  # copies, from which on a kind is never worth saving
SHORT = 1000.0  # the strain of a stock that cannot do
LEAST_WANT = 1e-4  # of a cycle, so that a task without time still counts


@part
def can_equip(supplies: Supplies, stock: Ints, held: int, wanted: int, is_thrifty: bool) -> bool:
    """Whether an operator with the kinds `held` can have those `wanted` too. A thrifty one takes no scarce copy."""
    count = 0
    for kind in range(supplies.kinds):
        count += (held | wanted) >> kind & 1
        if (wanted & ~held) >> kind & 1 and stock[kind] < (PLENTY if is_thrifty else 1):
            return False
    return count <= supplies.per_station


@shared
def strain_after(supplies: Supplies, stock: Ints, operators: Records, used: int, wanted: Floats) -> float:
    """Take the least versatile person who will do for each `used` operator. Then sum, over the wants, the work that is
    still `wanted` for each item that is left; `SHORT` is added if there are too few."""
    strain, is_short = 0.0, False
    for place in range(len(operators) if len(stock) > supplies.kinds else 0):
        if used >> place & 1:
            sort = supplies.kinds
            while sort < len(stock) and not (stock[sort] > 0 and operators[place].able >> sort & 1):
                sort += 1
            if sort < len(stock):
                stock[sort] -= 1
            else:
                strain, is_short = strain + 2.0, True
    for want in range(len(wanted)):
        left = 0
        for item in range(len(stock)):
            left += stock[item] * (supplies.sources[want] >> item & 1)
        if wanted[want] > left + LEAST_WANT / 2:
            strain, is_short = strain + 2.0 + wanted[want] - left, True
        elif left:
            strain += wanted[want] / left
    return strain + SHORT * is_short
