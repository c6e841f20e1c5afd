"""Renders the result templates with an engine of their own, which needs no Django settings."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.template import Context, Engine
from django.utils.safestring import mark_safe

_ROOT = Path(__file__).parents[2]


def renderer(app: str, folder: str) -> Callable[..., str]:
    """Returns a function like `render` for a folder of an app's templates, which may include the result's own."""
    engine = Engine(
        dirs=[_ROOT / name / "templates" for name in dict.fromkeys((app, "scheduling"))],
        builtins=["operators.templatetags.distances"],
    )

    def rendered(name: str, /, **values: Any) -> str:
        template = engine.get_template(f"{app}/{folder}/{name}.html")
        return template.render(Context(values, use_l10n=False, use_tz=False))

    return rendered


_render_result = renderer("scheduling", "result")


def render(name: str, /, **values: Any) -> str:
    """Safe HTML. Values are escaped unless they are marked safe."""
    return _render_result(name, **values)


def static_text(app: str, *names: str) -> str:
    """Returns an app's style sheets or scripts as safe text, for a file that loads nothing else."""
    return mark_safe("".join((_ROOT / app / "static" / app / name).read_text(encoding="utf-8") for name in names))
