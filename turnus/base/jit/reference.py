"""State that kernels take as one pointer.

Numba passes a tuple of arrays field by field, which is a hundred arguments for a search's state. That makes every
step slow to compile, and slow to call.
"""

import copy
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, TypeVar

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, imputils, types
from numba.core.typing import templates
from numba.extending import NativeValue, intrinsic, lower_builtin, models, overload, register_model, unbox

State = TypeVar("State", bound="ByReference")
_WORD = ir.IntType(64)


@dataclass(frozen=True)
class ByReference:
    """A base for frozen dataclasses of arrays and numbers. Kernels read the fields, and may write into the arrays.

    In a kernel, an index into one of the arrays must not be negative.
    """

    def __post_init__(self) -> None:
        self.add_variants([{}])

    def add_variants(self, changes: Sequence[Mapping[str, float]]) -> None:
        """Lets `variant` give this state with other numbers in some fields. The first must be this state itself."""
        own = {field.name: getattr(self, field.name) for field in fields(self)}
        rows = [[word for value in (own | dict(change)).values() for word in _words(value)] for change in changes]
        table = np.array([[0, *row] for row in rows], dtype=np.int64)
        table[:, 0] = table.ctypes.data  # every row starts with the address of the first
        members = tuple((name, _field_type(value), len(_words(value))) for name, value in own.items())
        numba_type = _Reference(type(self).__name__, members)
        vars(self).update(_table=table, _changes=changes, _address=table.ctypes.data, _numba_type_=numba_type)


def variant(state: State, index: int) -> State:
    """Returns the same arrays with the numbers of one of `add_variants`. In a kernel this copies nothing."""
    other, hidden = copy.copy(state), vars(state)
    vars(other).update(hidden["_changes"][index], _address=hidden["_table"][index].ctypes.data)
    return other


def _words(value: Any) -> list[int]:
    if isinstance(value, np.ndarray):  # as Numba lays out an array that it does not own
        return [0, 0, value.size, value.itemsize, value.ctypes.data, *value.shape, *value.strides]
    return [np.float64(value).view(np.int64).item() if isinstance(value, float) else int(value)]


def _field_type(value: Any) -> Any:
    found = numba.typeof(value)
    return _FieldArray(found.dtype, found.ndim, found.layout) if isinstance(value, np.ndarray) else found


class _FieldArray(types.Array):
    """An array that is not indexed from its end, which saves a comparison on every link that a search follows."""

    def __init__(self, dtype: Any, ndim: int, layout: str) -> None:
        super().__init__(dtype, ndim, layout, name=f"field({dtype}, {ndim}d, {layout})")


register_model(_FieldArray)(models.ArrayModel)


@lower_builtin(operator.getitem, _FieldArray, types.Integer)
@lower_builtin(operator.getitem, _FieldArray, types.UniTuple)
def _read_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    (array_type, index_type), (array, index) = signature.args, arguments
    if isinstance(signature.return_type, types.Array):  # a part of the array
        plain = signature.replace(args=(array_type.copy(), index_type))
        return context.get_function(operator.getitem, plain)(builder, arguments)
    indices = cgutils.unpack_tuple(builder, index) if isinstance(index_type, types.UniTuple) else [index]
    array = context.make_array(array_type)(context, builder, array)
    item = cgutils.get_item_pointer(
        context, builder, array_type, array, indices, boundscheck=context.enable_boundscheck
    )
    return context.unpack_value(builder, array_type.dtype, item)


class _Reference(types.Type):
    def __init__(self, title: str, members: tuple[tuple[str, Any, int], ...]) -> None:
        self.members, self.places, self.words = members, {}, 1
        for name, member_type, words in members:
            self.places[name] = member_type, self.words
            self.words += words
        super().__init__(title)

    @property
    def key(self) -> Any:
        return self.name, self.members


@register_model(_Reference)
class _Pointer(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: _Reference) -> None:
        super().__init__(manager, numba_type, _WORD.as_pointer())


@unbox(_Reference)
def _unbox(numba_type: _Reference, state: Any, context: Any) -> NativeValue:
    address = context.pyapi.object_getattr_string(state, "_address")
    pointer = context.builder.inttoptr(context.pyapi.long_as_longlong(address), _WORD.as_pointer())
    context.pyapi.decref(address)
    return NativeValue(pointer)


@templates.infer_getattr
class _FieldTypes(templates.AttributeTemplate):
    key = _Reference

    def generic_resolve(self, numba_type: _Reference, name: str) -> Any:
        return numba_type.places[name][0] if name in numba_type.places else None


@imputils.lower_getattr_generic(_Reference)
def _read_field(context: Any, builder: Any, numba_type: _Reference, pointer: Any, name: str) -> Any:
    member_type, place = numba_type.places[name]
    if member_type == types.boolean:
        return builder.trunc(_load(builder, pointer, place, _WORD), ir.IntType(1))
    return _load(builder, pointer, place, context.get_value_type(member_type))


def _load(builder: Any, pointer: Any, place: int, value_type: Any) -> Any:
    address = builder.bitcast(builder.gep(pointer, [_WORD(place)]), value_type.as_pointer())
    value = builder.load(address, align=8)
    value.set_metadata("invariant.load", builder.module.add_metadata([]))  # so it need not be read after each store
    return value


@intrinsic
def _row(typing: Any, state: _Reference, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = _load(builder, arguments[0], 0, _WORD.as_pointer())
        return builder.gep(first, [builder.mul(arguments[1], _WORD(state.words))])

    return state(state, types.int64), generate


@overload(variant, jit_options={"forceinline": True, "_nrt": False}, strict=False)
def _variant_in_kernels(state: Any, index: Any) -> Any:
    return lambda state, index: _row(state, index)
