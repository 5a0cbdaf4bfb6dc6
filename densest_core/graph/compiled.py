"""How inner loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic, overload

Function = TypeVar("Function", bound=Callable[..., Any])


def _if_known(**options: bool) -> dict[str, bool]:
    """Those of Numba's private options that this release has. They only make the code faster."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(CPUTargetOptions, name)}


# Kernels fill arrays that their callers made. That lets them run without Numba's reference
# counting (`_nrt`), which otherwise costs two atomic operations for each array in each call.
OPTIONS = {"nogil": True, **_if_known(_nrt=False)}
INLINED = OPTIONS | _if_known(forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the machine code on disk for later runs."""
    return cast(Function, numba.njit(cache=True, **OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A helper that only kernels call, compiled into each of them."""
    return cast(Function, numba.njit(**INLINED)(function))


def at(index: int) -> int:
    """An index that is never negative, which spares compiled code the test for wrapping round."""
    return index


@overload(at, jit_options=INLINED, strict=False)  # type: ignore[untyped-decorator]
def _at(index: Any) -> Any:
    return lambda index: np.uint32(index)


@intrinsic  # type: ignore[untyped-decorator]
def prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    """`prefetch(array, index)` asks the processor to fetch an item that will soon be read."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        if not hasattr(context, "make_array"):  # private too
            return
        int32 = ir.IntType(32)
        items = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(items, [arguments[1]]), ir.IntType(8).as_pointer())
        for_reading, keep_near, is_data = (int32(flag) for flag in (0, 3, 1))
        kind = ir.FunctionType(ir.VoidType(), [address.type, *[int32] * 3])
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        builder.call(function, [address, for_reading, keep_near, is_data])

    return numba.void(array, index), generate
