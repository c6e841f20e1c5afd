"""What the annotation of a pydantic field says, for the code that derives forms and files from a model."""

from types import NoneType, UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo


class FieldType(NamedTuple):
    kind: Any  # without `| None` and `Annotated`
    is_optional: bool
    constraints: tuple[Any, ...]

    @property
    def group(self) -> type[BaseModel] | None:
        """The nested model, if the field holds one."""
        return self.kind if isinstance(self.kind, type) and issubclass(self.kind, BaseModel) else None

    def limit(self, name: str) -> Any:
        """Returns the value of a constraint such as `ge`, or None if the field has none."""
        return next((getattr(each, name) for each in self.constraints if hasattr(each, name)), None)


def type_of(field: FieldInfo) -> FieldType:
    kind: Any = field.annotation
    options = get_args(kind) if get_origin(kind) in (Union, UnionType) else (kind,)
    kinds = [option for option in options if option is not NoneType]
    kind, constraints = kinds[0] if len(kinds) == 1 else kind, list(field.metadata)
    if get_origin(kind) is Annotated:
        inner = FieldInfo.from_annotation(kind)
        kind, constraints = inner.annotation, constraints + inner.metadata
    return FieldType(kind, NoneType in options, tuple(constraints))


def label_of(name: str, field: FieldInfo) -> str:
    return field.title or name.replace("_", " ").capitalize()
