"""The edit and delete pages that all of an operator's things share."""

from dataclasses import dataclass

from django.contrib import messages
from django.db import transaction
from django.db.models import Model
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from operators.access import get_owned
from operators.deletion import delete_unless_needed, why_needed
from operators.forms.assets import AssetForm
from operators.models import Operator
from turnus.base.errors import InputError

COPIES_STAY = "Saved scenarios have their own copy of it, so no result changes."


@dataclass(frozen=True)
class Section:
    """The list page that an edit or a deletion starts from and returns to."""

    title: str
    url_name: str

    def url(self, operator: Operator) -> str:
        return reverse(self.url_name, args=[operator.slug])


def edit_asset(
    request: HttpRequest,
    operator: Operator,
    form_class: type[AssetForm],
    pk: int | None,
    section: Section,
    template: str,
) -> HttpResponse:
    """Add a thing, or change the one with this key."""
    model = form_class._meta.model
    asset = model(operator=operator) if pk is None else get_owned(model, operator, pk)
    heading = f"New {model._meta.verbose_name}" if pk is None else f"Edit {asset}"
    form = form_class(request.POST if request.method == "POST" else None, instance=asset)
    if form.is_bound:
        with transaction.atomic():  # so that a double click cannot slip past the check of the name
            if form.is_valid():
                messages.success(request, f"Saved “{form.save()}”.")
                return redirect(section.url(operator))
    context = {"form": form, "heading": heading, "section": section.title, "back": section.url(operator)}
    return render(request, template, context)


def confirm_deletion(
    request: HttpRequest, operator: Operator, thing: Model, section: Section, consequence: str = COPIES_STAY
) -> HttpResponse:
    """GET asks, or says why it cannot be deleted; POST deletes."""
    context = {"thing": thing, "section": section.title, "back": section.url(operator)}
    if request.method != "POST":
        context |= {"refusal": why_needed(thing), "consequence": consequence}
        return render(request, "operators/delete.html", context)
    try:
        delete_unless_needed(thing)
    except InputError as error:
        return render(request, "operators/delete.html", context | {"refusal": str(error)}, status=409)
    messages.success(request, f"Deleted “{thing}”.")
    return redirect(section.url(operator))
