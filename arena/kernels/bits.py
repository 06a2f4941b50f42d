"""A float as its bits, and back. NumPy's `view` does the same in compiled code, but takes far longer to compile."""

from typing import Any

from arena.kernels.lazy import intrinsic


@intrinsic
def bits_of(_typing_context: Any, number: Any) -> Any:
    """`bits_of(number)`: a signed integer as wide as the float."""
    from numba import types

    return types.Integer.from_bitwidth(number.bitwidth)(number), _same_bits


@intrinsic
def from_bits(_typing_context: Any, bits: Any) -> Any:
    """`from_bits(bits)`: a float as wide as the integer."""
    from numba import types

    return {32: types.float32, 64: types.float64}[bits.bitwidth](bits), _same_bits


def _same_bits(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.bitcast(arguments[0], context.get_value_type(signature.return_type))
