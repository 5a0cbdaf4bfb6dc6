"""Kernels as machine code. Only this module imports Numba."""

import hashlib
import pickle
import threading
from collections.abc import Callable
from functools import cache as once
from typing import Any

import numba
from llvmlite import ir
from numba import types
from numba.core import event
from numba.extending import lower_builtin, overload, type_callable

from ... import work
from . import cache, new_helpers, operations

try:  # docs/architecture.md gives what these private names are worth
    from numba.core.compiler import CompileResult
    from numba.core.cpu import CPUTargetOptions
    from numba.core.serialize import dumps

    _CAN_STORE = hasattr(CompileResult, "_rebuild") and hasattr(CompileResult, "_reduce")
    _COUNTS_REFERENCES = not hasattr(CPUTargetOptions, "_nrt")
except ImportError:
    _CAN_STORE, _COUNTS_REFERENCES = False, True

# Kernels fill arrays that their callers made. That lets them run without Numba's reference
# counting (`_nrt`), which otherwise costs two atomic operations for each array in each call.
OPTIONS = {"nogil": True} if _COUNTS_REFERENCES else {"nogil": True, "_nrt": False}
KEPT = "Compiling part of the solver. This takes some seconds, and the result is cached."
NOT_KEPT = (
    "Compiling part of the solver, which takes some seconds. The result cannot be cached: "
    "to cache it, set NUMBA_CACHE_DIR to a folder that you can write in."
)
_registering = threading.Lock()


@once
def compiled(function: Callable[..., Any], name: str) -> Any:
    """The kernel, to be loaded or compiled when it is called. None if Numba is off."""
    if numba.config.DISABLE_JIT:
        return None
    with _registering:
        while new_helpers:
            helper, choose = new_helpers.pop()
            overload(helper, jit_options=OPTIONS, strict=False)(choose)
    dispatcher = numba.njit(**OPTIONS)(function)
    if _CAN_STORE:
        dispatcher._cache = _StoredCode(name)
    return dispatcher


class _StoredCode:
    """What Numba asks for a kernel's code. An empty entry records that the kernel has some."""

    def __init__(self, name: str) -> None:
        self._name = name

    def load_overload(self, signature: Any, context: Any) -> Any:
        if not (code := cache.read(self._entry(signature, context.codegen()))):
            return None
        if _COUNTS_REFERENCES:  # such code calls Numba's runtime, which this starts
            context.refresh()
        return CompileResult._rebuild(context, *pickle.loads(code))

    def save_overload(self, signature: Any, result: Any) -> None:
        cache.write(self._entry(signature, result.codegen), dumps(result._reduce()))
        cache.write(self._name, b"")

    def _entry(self, signature: Any, codegen: Any) -> str:
        built_for = signature, codegen.magic_tuple(), numba.__version__, OPTIONS
        return f"{self._name}.{hashlib.sha256(str(built_for).encode()).hexdigest()[:16]}.nbc"


class _Announcer(event.Listener):  # type: ignore[misc]
    """Says that a kernel is being compiled, and keeps that time out of any time limit."""

    def notify(self, happened: Any) -> None:
        if str(happened.data["dispatcher"].py_func.__module__).startswith("densest_core."):
            super().notify(happened)

    def on_start(self, started: Any) -> None:
        work.pause_clock(KEPT if _CAN_STORE and cache.folder() else NOT_KEPT)

    def on_end(self, ended: Any) -> None:
        work.resume_clock()


event.register("numba:compile", _Announcer())


def _instruction(operation: Any, result: Any, *kinds: Any) -> Callable[[Callable[..., Any]], None]:
    """Register an operation's code generator, which receives pointers and 64-bit integers."""

    def register(generate: Callable[..., Any]) -> None:
        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            arguments = [
                context.make_array(kind)(context, builder, value).data
                if isinstance(kind, types.Array)
                else context.cast(builder, value, kind, types.int64)
                for kind, value in zip(signature.args, values, strict=True)
            ]
            return generate(builder, *arguments) or context.get_dummy_value()

        type_callable(operation)(lambda context: lambda a, b=None, c=None: result)
        lower_builtin(operation, *kinds)(lower)

    return register


def _address(builder: Any, items: Any, index: Any, bits: int) -> Any:
    return builder.bitcast(builder.gep(items, [index]), ir.IntType(bits).as_pointer())


@_instruction(operations.at, types.uint32, types.Integer)
def _at(builder: Any, index: Any) -> Any:
    return builder.trunc(index, ir.IntType(32))


@_instruction(operations.wrapped, types.int64, types.Integer)
def _wrapped(builder: Any, number: Any) -> Any:
    return number


@_instruction(operations.prefetch, types.void, types.Array, types.Integer)
def _prefetch(builder: Any, items: Any, index: Any) -> None:
    address, int32 = _address(builder, items, index, 8), ir.IntType(32)
    for_reading, keep_near, is_data = (int32(flag) for flag in (0, 3, 1))
    kind = ir.FunctionType(ir.VoidType(), [address.type, *[int32] * 3])
    function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
    builder.call(function, [address, for_reading, keep_near, is_data])


@_instruction(operations.load_word, types.int64, types.Array, types.Integer)
def _load_word(builder: Any, text: Any, index: Any) -> Any:
    return builder.load(_address(builder, text, index, 64), align=1)


@_instruction(operations.store_word, types.void, types.Array, types.Integer, types.Integer)
def _store_word(builder: Any, text: Any, index: Any, word: Any) -> None:
    builder.store(word, _address(builder, text, index, 64), align=1)


@_instruction(operations.trailing_zeros, types.int64, types.Integer)
def _trailing_zeros(builder: Any, word: Any) -> Any:
    return builder.cttz(word, ir.Constant(ir.IntType(1), 0))
