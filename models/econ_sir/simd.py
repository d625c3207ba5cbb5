"""Three things that the kernel needs of the compiler, and that Python cannot say.

They are written in LLVM's own instructions, which it fits to any processor. Numba's cache does not
notice edits here, so after one, renew `kernel.SIMD_CHECKSUM`.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils

_intrinsic: Callable[[Callable[..., Any]], Any] = extending.intrinsic


@_intrinsic
def plus(typing: Any, total: Any, term: Any) -> Any:
    """total + term, which the compiler may reorder: otherwise a sum keeps a loop out of SIMD."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.fadd(*arguments, flags=("reassoc", "contract", "nsz"))

    return total(total, term), emit


@_intrinsic
def on_stack(typing: Any, dtype: Any) -> Any:
    """A record with no values yet, placed where the compiler knows that it overlaps no array."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        record = cgutils.alloca_once(builder, context.get_data_type(signature.return_type))
        record.align = 64
        return record

    return dtype.dtype(dtype), emit


class _Memory:
    """Emits the loads and stores of one contiguous array, with bounds checks if they are on."""

    def __init__(self, context: Any, builder: Any, kind: Any, array: Any) -> None:
        self.context, self.builder = context, builder
        self.array = context.make_array(kind)(context, builder, array)
        self.item = context.get_data_type(kind.dtype)

    def load(self, index: Any, count: int, skip: int = 0) -> Any:
        """array[index + skip :][:count], as a vector."""
        return self.builder.load(self._address(index, count, skip), align=1)

    def store(self, index: Any, vector: Any) -> None:
        self.builder.store(vector, self._address(index, vector.type.count, 0), align=1)

    def _address(self, index: Any, count: int, skip: int) -> Any:
        builder = self.builder
        if self.context.enable_boundscheck:
            last = builder.add(index, index.type(skip + count - 1))
            cgutils.do_boundscheck(self.context, builder, last, self.array.nitems)
        address = builder.gep(self.array.data, [builder.add(index, index.type(skip))])
        return builder.bitcast(address, ir.VectorType(self.item, count).as_pointer())


@_intrinsic
def interpolate_four(
    typing: Any, lane: Any, table: Any, starts: Any, parts: Any, first: Any, second: Any
) -> Any:
    """For this lane and the next three, with row = table[starts[lane] :]:

        first[lane]  = row[0] + parts[lane] row[2]
        second[lane] = row[1] + parts[lane] row[3]

    The compiler would fetch a row's numbers one by one. This fetches them in pairs.
    """
    arrays = (table, starts, parts, first, second)
    items = (types.float64, types.uint32, types.float64, types.float64, types.float64)
    if [(array.dtype, array.layout) for array in arrays] != [(item, "C") for item in items]:
        return None  # numba then reports the types that it was given
    return types.void(types.intp, *arrays), _emit_interpolation


def _emit_interpolation(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
    lane = arguments[0]
    table, starts, parts, first, second = (
        _Memory(context, builder, kind, array)
        for kind, array in zip(signature.args[1:], arguments[1:], strict=True)
    )

    def pick(left: Any, right: Any, *places: int) -> Any:
        """Four numbers from two vectors laid end to end."""
        return builder.shuffle_vector(left, right, ir.VectorType(ir.IntType(32), 4)(places))

    def two_lanes(a: int, b: int) -> Any:
        """[first[a], second[a], first[b], second[b]], with a and b counted from `lane`."""
        found = [builder.extract_element(starts.load(lane, 1, k), lane.type(0)) for k in (a, b)]
        one, other = (builder.zext(start, lane.type) for start in found)
        level = pick(table.load(one, 2), table.load(other, 2), 0, 1, 2, 3)
        step = pick(table.load(one, 2, skip=2), table.load(other, 2, skip=2), 0, 1, 2, 3)
        rise = builder.fmul(pick(part, part, a, a, b, b), step, flags=("contract",))
        return builder.fadd(level, rise, flags=("contract",))

    part = parts.load(lane, 4)
    even, odd = two_lanes(0, 2), two_lanes(1, 3)
    first.store(lane, pick(even, odd, 0, 4, 2, 6))
    second.store(lane, pick(even, odd, 1, 5, 3, 7))
